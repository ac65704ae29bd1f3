package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;

/** Builds one listpack at a time. Each element is a header, its bytes, and their length for reading backwards. */
final class ListpackEncoder implements AutoCloseable {
    private static final int END = 0xFF;
    private static final int HEADER_BYTES = Integer.BYTES + Short.BYTES;
    private static final int MAX_GROUPS = 5;
    private static final int KEPT_BYTES = 16 * 1024;

    private final Buffer bytes = new Buffer();
    private long count;

    void start() {
        bytes.truncate(0);
        count = 0;
    }

    void add(long value) {
        long start = bytes.size();
        if (value >>> Listpack.GROUP_BITS == 0) {
            bytes.putByte((int) value);
        } else if (fits(value, 13)) {
            putShortForm(Listpack.INT_13, (int) value & 0x1FFF);
        } else if (fits(value, 16)) {
            putLongForm(Listpack.INT_16, value, 2);
        } else if (fits(value, 24)) {
            putLongForm(Listpack.INT_24, value, 3);
        } else if (fits(value, 32)) {
            putLongForm(Listpack.INT_32, value, 4);
        } else {
            putLongForm(Listpack.INT_64, value, 8);
        }
        endElement(start);
    }

    void add(Slice string) {
        if (Integers.isInteger(string)) {
            add(Integers.parse(string, 0));
            return;
        }
        long start = bytes.size();
        if (string.length() < 1 << 6) {
            bytes.putByte(Listpack.STRING_6 | string.length());
        } else if (string.length() < 1 << 12) {
            putShortForm(Listpack.STRING_12, string.length());
        } else {
            putLongForm(Listpack.STRING_32, string.length(), Integer.BYTES);
        }
        bytes.put(string);
        endElement(start);
    }

    /** Ends the listpack, and writes it as a string. */
    void finish(StringEncoder strings, Buffer out) {
        bytes.putByte(END);
        int length = Math.toIntExact(HEADER_BYTES + bytes.size());
        bytes.putWord(length | Math.min(count, Listpack.UNKNOWN_COUNT) << Integer.SIZE, HEADER_BYTES);
        bytes.moveTailTo(0, HEADER_BYTES);
        strings.write(bytes.slice(0, length), out);
        bytes.reset(KEPT_BYTES);
    }

    @Override
    public void close() {
        bytes.close();
    }

    private static boolean fits(long value, int bits) {
        return value >> (bits - 1) == value >> (Long.SIZE - 1);
    }

    private void putShortForm(int tag, int value) {
        bytes.putByte(tag | value >>> Byte.SIZE);
        bytes.putByte(value);
    }

    private void putLongForm(int tag, long value, int width) {
        bytes.putByte(tag);
        bytes.putWord(value, width);
    }

    private void endElement(long start) {
        long length = bytes.size() - start;
        int groups = length < Listpack.MORE_GROUPS ? 1 : 2;
        // From two groups up, Redis takes one more for the highest length that would still fit.
        while (groups > 1 && groups < MAX_GROUPS && length >= (1L << (groups * Listpack.GROUP_BITS)) - 1) {
            groups++;
        }
        for (int group = groups - 1; group >= 0; group--) {
            int bits = (int) (length >>> (group * Listpack.GROUP_BITS));
            bytes.putByte(group == groups - 1 ? bits : bits | Listpack.MORE_GROUPS);
        }
        count++;
    }
}
