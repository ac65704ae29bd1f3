package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.persistence.disk.DamagedFileException;

/** A listpack: each element is its encoding and content, and then their length, for walking backwards. */
final class ListpackCursor extends Container {
    private static final int MANY = 0xFFFF;
    private static final int TEXT_6 = 0x80;
    private static final int INTEGER_13 = 0xC0;
    private static final int TEXT_12 = 0xE0;
    private static final int TEXT_32 = 0xF0;
    private static final int INTEGER_16 = 0xF1;
    private static final int INTEGER_24 = 0xF2;
    private static final int INTEGER_32 = 0xF3;
    private static final int INTEGER_64 = 0xF4;
    private static final int SHORT_INTEGER_BITS = 13;
    private static final int DIGIT_BITS = 7;
    private static final int LATER_DIGIT = 1 << DIGIT_BITS;

    ListpackCursor(Input input) {
        super(input, "a listpack");
    }

    @Override
    long readHeader() throws DamagedFileException {
        require(unsigned(Integer.BYTES) == sizeBytes(), "misstates its size");
        long count = unsigned(Short.BYTES);
        takeEndMark();
        return count == MANY ? UNCOUNTED : count;
    }

    @Override
    void readElement() throws DamagedFileException {
        int start = position();
        readContent((int) unsigned(1));
        checkBackLength(position() - start);
    }

    private void readContent(int first) throws DamagedFileException {
        if (first < TEXT_6) {
            foundNumber(first);
        } else if (first < INTEGER_13) {
            foundText(first - TEXT_6);
        } else if (first < TEXT_12) {
            foundNumber(Input.signed((long) first << Byte.SIZE | unsigned(1), SHORT_INTEGER_BITS));
        } else if (first < TEXT_32) {
            foundText((long) (first - TEXT_12) << Byte.SIZE | unsigned(1));
        } else {
            switch (first) {
                case TEXT_32 -> foundText(unsigned(Integer.BYTES));
                case INTEGER_16, INTEGER_24, INTEGER_32 -> foundNumber(signed(Short.BYTES + first - INTEGER_16));
                case INTEGER_64 -> foundNumber(signed(Long.BYTES));
                default -> throw damage("has an element of no known encoding");
            }
        }
    }

    /** The highest digit comes first. Redis puts a zero before some lengths that would fit without it. */
    private void checkBackLength(int length) throws DamagedFileException {
        long stated = unsigned(1);
        while (stated < length) {
            long digit = unsigned(1);
            require(digit >= LATER_DIGIT, "misstates an element's length");
            stated = stated << DIGIT_BITS | (digit - LATER_DIGIT);
        }
        require(stated == length, "misstates an element's length");
    }
}
