package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Bytes;
import java.nio.ByteBuffer;

/** Up to sixteen fixed bytes, held as two words, which are written several times faster than an array. */
record Literal(long first, long second, int length) {
    static Literal of(String text) {
        ByteBuffer bytes = ByteBuffer.allocate(2 * Long.BYTES).put(Bytes.of(text));
        return new Literal(bytes.getLong(0), bytes.getLong(Long.BYTES), text.length());
    }

    /** Needs room for both words, however short the literal. */
    void put(ByteBuffer out) {
        int start = out.position();
        out.putLong(start, first).putLong(start + Long.BYTES, second).position(start + length);
    }

    /** Consumes {@link #length()} bytes if they are this literal. */
    boolean take(ByteBuffer in) {
        int start = in.position();
        for (int i = 0; i < length; i++) {
            if (in.get(start + i) != (byte) Long.rotateLeft(i < Long.BYTES ? first : second, Byte.SIZE * (i + 1))) {
                return false;
            }
        }
        in.position(start + length);
        return true;
    }
}
