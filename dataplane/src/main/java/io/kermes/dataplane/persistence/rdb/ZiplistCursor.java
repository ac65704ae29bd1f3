package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.persistence.disk.DamagedFileException;

/** A ziplist, as Redis wrote before 7.0: each element starts with the length of the one before it. */
final class ZiplistCursor extends Container {
    private static final int MANY = 0xFFFF;
    private static final int LONG_PREVIOUS = 0xFE;
    private static final int TEXT_14 = 0x40;
    private static final int TEXT_32 = 0x80;
    private static final int INTEGER_16 = 0xC0;
    private static final int INTEGER_32 = 0xD0;
    private static final int INTEGER_64 = 0xE0;
    private static final int INTEGER_24 = 0xF0;
    private static final int ZERO = 0xF1;
    private static final int INTEGER_8 = 0xFE;

    private long lastStart;
    private int previousStart;

    ZiplistCursor(Input input) {
        super(input, "a ziplist");
    }

    @Override
    long readHeader() throws DamagedFileException {
        require(unsigned(Integer.BYTES) == sizeBytes(), "misstates its size");
        lastStart = unsigned(Integer.BYTES);
        long count = unsigned(Short.BYTES);
        takeEndMark();
        previousStart = position();
        return count == MANY ? UNCOUNTED : count;
    }

    @Override
    void readElement() throws DamagedFileException {
        int start = position();
        long first = unsigned(1);
        long previousLength = first == LONG_PREVIOUS ? unsigned(Integer.BYTES) : first;
        require(first != END_MARK && previousLength == start - previousStart, "misstates an element's length");
        previousStart = start;
        readContent((int) unsigned(1));
        require(bytesLeft() > 0 || start == lastStart, "misplaces its last element");
    }

    private void readContent(int first) throws DamagedFileException {
        if (first < TEXT_14) {
            foundText(first);
        } else if (first < TEXT_32) {
            foundText((long) (first - TEXT_14) << Byte.SIZE | unsigned(1));
        } else if (first < INTEGER_16) {
            foundText(Integer.toUnsignedLong(Integer.reverseBytes((int) signed(Integer.BYTES))));
        } else if (first >= ZERO && first < INTEGER_8) {
            foundNumber(first - ZERO);
        } else {
            foundNumber(signed(integerBytes(first)));
        }
    }

    private int integerBytes(int encoding) throws DamagedFileException {
        return switch (encoding) {
            case INTEGER_8 -> 1;
            case INTEGER_16 -> 2;
            case INTEGER_24 -> 3;
            case INTEGER_32 -> 4;
            case INTEGER_64 -> 8;
            default -> throw damage("has an element of no known encoding");
        };
    }
}
