package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.persistence.disk.DamagedFileException;

/** An intset: rising integers of one width. */
final class IntsetCursor extends Container {
    private long width;
    private boolean isAtFirst;
    private long previous;

    IntsetCursor(Input input) {
        super(input, "an intset");
    }

    @Override
    long readHeader() throws DamagedFileException {
        width = unsigned(Integer.BYTES);
        require(width == Short.BYTES || width == Integer.BYTES || width == Long.BYTES, "has no known width");
        isAtFirst = true;
        return unsigned(Integer.BYTES);
    }

    @Override
    void readElement() throws DamagedFileException {
        long member = signed((int) width);
        require(isAtFirst || member > previous, "is out of order");
        isAtFirst = false;
        previous = member;
        foundNumber(member);
    }
}
