package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.persistence.disk.DamagedFileException;

/** A zipmap, as Redis wrote small hashes before 2.6: names and values in turn, each value with unused bytes after it. */
final class ZipmapCursor extends Container {
    /** As a count it means many, and as a length that four bytes follow. */
    private static final int LARGE = 0xFE;

    private boolean isAtValue;

    ZipmapCursor(Input input) {
        super(input, "a zipmap");
    }

    @Override
    long readHeader() throws DamagedFileException {
        long pairs = unsigned(1);
        takeEndMark();
        isAtValue = false;
        return pairs >= LARGE ? UNCOUNTED : 2 * pairs;
    }

    @Override
    void readElement() throws DamagedFileException {
        long first = unsigned(1);
        require(first != END_MARK, "ends too soon");
        long length = first == LARGE ? unsigned(Integer.BYTES) : first;
        long unusedBytes = isAtValue ? unsigned(1) : 0;
        foundText(length);
        skip(unusedBytes);
        isAtValue = !isAtValue;
    }
}
