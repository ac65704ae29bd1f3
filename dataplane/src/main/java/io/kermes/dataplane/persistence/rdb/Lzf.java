package io.kermes.dataplane.persistence.rdb;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * LZF: a series of literal runs and references to earlier bytes. Both directions work on blocks in arrays, which the
 * compiler handles far better than foreign memory, and copy by the word into slack at the arrays' ends.
 */
final class Lzf {
    static final int BLOCK_BYTES = 32 * 1024;
    static final int SLACK_BYTES = 512;
    static final int MAX_LITERALS = 32;
    static final int MAX_DISTANCE = 8192;
    static final int LENGTH_SHIFT = 5;

    /** The length code which says that a further byte adds to it. */
    static final int LONG_MATCH = 7;

    /** What a length code leaves out. */
    static final int LENGTH_BIAS = 2;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private Lzf() {}

    static long wordAt(byte[] bytes, int index) {
        return (long) WORDS.get(bytes, index);
    }

    /** Copies at least two words whatever the length, as a branch that depends on the length costs more. */
    static void copy(byte[] from, int start, byte[] to, int target, int length) {
        WORDS.set(to, target, wordAt(from, start));
        WORDS.set(to, target + Long.BYTES, wordAt(from, start + Long.BYTES));
        for (int done = 2 * Long.BYTES; done < length; done += Long.BYTES) {
            WORDS.set(to, target + done, wordAt(from, start + done));
        }
    }
}
