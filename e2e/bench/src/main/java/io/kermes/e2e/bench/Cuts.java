package io.kermes.e2e.bench;

import java.nio.ByteBuffer;
import java.util.SplittableRandom;

/** Values cut from one text, each from a start of its own. They are copied and compared in bulk, so large ones cost little. */
final class Cuts implements Dataset.Content {
    /** Few enough for the text to stay in the processor's cache. */
    private static final int RANDOM_STARTS = 1 << 18;

    private static final int ODD_STRIDE = 0x9e3779b1;

    private final ByteBuffer text;
    private final int starts;

    /** The text has room for a value after each start, and their number is a power of two. */
    Cuts(byte[] text, int starts) {
        this.text = ByteBuffer.wrap(text);
        this.starts = starts;
    }

    static Cuts ofRandomBytes(int valueBytes) {
        byte[] text = new byte[RANDOM_STARTS + valueBytes];
        new SplittableRandom(0).nextBytes(text);
        return new Cuts(text, RANDOM_STARTS);
    }

    @Override
    public void put(int key, ByteBuffer out, int at, int bytes) {
        out.put(at, text, start(key), bytes);
    }

    @Override
    public boolean matches(int key, ByteBuffer in, int at, int bytes) {
        return in.slice(at, bytes).mismatch(text.slice(start(key), bytes)) < 0;
    }

    private int start(int key) {
        return (key * ODD_STRIDE) & (starts - 1);
    }
}
