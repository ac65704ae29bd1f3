package io.kermes.e2e.bench;

import java.nio.ByteBuffer;

/** Values computed eight bytes at a time, which is quickest for small ones. */
final class Noise implements Dataset.Content {
    private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

    @Override
    public void put(int key, ByteBuffer out, int at, int bytes) {
        for (int offset = 0; offset < bytes; offset += Long.BYTES) {
            out.putLong(at + offset, word(key, offset));
        }
    }

    @Override
    public boolean matches(int key, ByteBuffer in, int at, int bytes) {
        long difference = 0;
        for (int offset = 0; offset < bytes; offset += Long.BYTES) {
            difference |= in.getLong(at + offset) ^ word(key, offset);
        }
        return difference == 0;
    }

    private static long word(int key, int offset) {
        return ((long) offset << Integer.SIZE | (key + 1L)) * GOLDEN_RATIO;
    }
}
