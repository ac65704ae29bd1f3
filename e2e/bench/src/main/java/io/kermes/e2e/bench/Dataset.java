package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Server;
import java.nio.ByteBuffer;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;

/** Keys {@code key:000000000000} and up, each with a value computed from its number, so that any reply can be checked. */
final class Dataset {
    static final int KEY_BYTES = 16;
    static final int MAX_KEYS = 100_000_000;

    private static final Literal KEY_PREFIX = Literal.of("$" + KEY_BYTES + "\r\nkey:0000");
    private static final short CRLF = '\r' << 8 | '\n';
    private static final int MIN_CUT_BYTES = 512;

    private final int keys;
    private final int valueBytes;
    private final Literal valueHeader;
    private final Content content;

    /** The bytes of each key's value. Neither call moves the buffer's position. */
    interface Content {
        void put(int key, ByteBuffer out, int at, int bytes);

        boolean matches(int key, ByteBuffer in, int at, int bytes);
    }

    /** With values that do not compress. */
    Dataset(int keys, int valueBytes) {
        this(keys, valueBytes, valueBytes < MIN_CUT_BYTES ? new Noise() : Cuts.ofRandomBytes(valueBytes));
    }

    Dataset(int keys, int valueBytes, Content content) {
        this.content = content;
        this.keys = keys;
        this.valueBytes = valueBytes;
        valueHeader = Literal.of("$" + valueBytes + "\r\n");
    }

    int keys() {
        return keys;
    }

    int valueBytes() {
        return valueBytes;
    }

    /** Uniformly random keys, the same ones for the same seed. */
    IntSupplier randomKeys(long seed) {
        var random = new SplittableRandom(seed);
        return () -> (int) Math.unsignedMultiplyHigh(random.nextLong(), keys);
    }

    void requireAllKeysIn(Server server) {
        long stored = server.call("DBSIZE").asLong();
        if (stored != keys) {
            throw new IllegalStateException(server + " holds " + stored + " keys of " + keys);
        }
    }

    /** The size of a value as a bulk string. */
    int framedValueBytes() {
        return valueHeader.length() + valueBytes + Short.BYTES;
    }

    void putKey(int key, ByteBuffer out) {
        KEY_PREFIX.put(out);
        out.putLong(eightDigits(key)).putShort(CRLF);
    }

    void putValue(int key, ByteBuffer out) {
        valueHeader.put(out);
        int start = out.position();
        content.put(key, out, start, valueBytes);
        out.position(start + valueBytes).putShort(CRLF);
    }

    /** Consumes {@link #framedValueBytes()} if they are the key's value. */
    boolean takeValue(int key, ByteBuffer in) {
        if (!valueHeader.take(in)) {
            return false;
        }
        int start = in.position();
        return in.position(start + valueBytes).getShort() == CRLF && content.matches(key, in, start, valueBytes);
    }

    /** Splits the number in halves, quarters and eighths, dividing all parts at once by a multiply and a shift. */
    private static long eightDigits(int number) {
        long halves = (long) (number / 10_000) << 32 | (number % 10_000);
        long hundreds = ((halves * 5243) >>> 19) & 0x0000007f_0000007fL;
        long quarters = hundreds << 16 | (halves - 100 * hundreds);
        long tens = ((quarters * 103) >>> 10) & 0x000f_000f_000f_000fL;
        return tens << 8 | (quarters - 10 * tens) | 0x30303030_30303030L;
    }
}
