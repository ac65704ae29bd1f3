package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.persistence.disk.DamagedFileException;

/** A listpack: each element is its encoding and content, and then their length, for walking backwards. */
final class ListpackCursor extends Container {
    private static final int SHORT_INTEGER_BITS = 13;

    ListpackCursor(Input input) {
        super(input, "a listpack");
    }

    @Override
    long readHeader() throws DamagedFileException {
        require(unsigned(Integer.BYTES) == sizeBytes(), "misstates its size");
        long count = unsigned(Short.BYTES);
        takeEndMark();
        return count == Listpack.UNKNOWN_COUNT ? UNCOUNTED : count;
    }

    @Override
    void readElement() throws DamagedFileException {
        int start = position();
        readContent((int) unsigned(1));
        checkBackLength(position() - start);
    }

    private void readContent(int first) throws DamagedFileException {
        if (first < Listpack.STRING_6) {
            foundNumber(first);
        } else if (first < Listpack.INT_13) {
            foundText(first - Listpack.STRING_6);
        } else if (first < Listpack.STRING_12) {
            foundNumber(Input.signed((long) first << Byte.SIZE | unsigned(1), SHORT_INTEGER_BITS));
        } else if (first < Listpack.STRING_32) {
            foundText((long) (first - Listpack.STRING_12) << Byte.SIZE | unsigned(1));
        } else {
            switch (first) {
                case Listpack.STRING_32 -> foundText(unsigned(Integer.BYTES));
                case Listpack.INT_16, Listpack.INT_24, Listpack.INT_32 ->
                    foundNumber(signed(Short.BYTES + first - Listpack.INT_16));
                case Listpack.INT_64 -> foundNumber(signed(Long.BYTES));
                default -> throw damage("has an element of no known encoding");
            }
        }
    }

    /** The highest digit comes first. Redis puts a zero before some lengths that would fit without it. */
    private void checkBackLength(int length) throws DamagedFileException {
        long stated = unsigned(1);
        while (stated < length) {
            long digit = unsigned(1);
            require(digit >= Listpack.MORE_GROUPS, "misstates an element's length");
            stated = stated << Listpack.GROUP_BITS | (digit - Listpack.MORE_GROUPS);
        }
        require(stated == length, "misstates an element's length");
    }
}
