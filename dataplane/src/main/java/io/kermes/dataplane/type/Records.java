package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.KeyHash;
import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;

/**
 * The blocks that a {@link HashIndex} points to. Each starts with its key, behind a length of one byte, or of five for
 * a long key. What follows the key belongs to the record's owner.
 */
public final class Records {
    private static final int LONG_KEY = 255;
    private static final int LONG_PREFIX_BYTES = 1 + Integer.BYTES;

    private Records() {}

    /** The bytes that a key of this length takes in a record. */
    public static long keyBytes(int length) {
        return prefixBytes(length) + (long) length;
    }

    /** Returns the address after the key. */
    public static long writeKey(long record, Slice key) {
        int length = key.length();
        Memory.putByte(record, Math.min(length, LONG_KEY));
        if (length >= LONG_KEY) {
            Memory.putInt(record + 1, length);
        }
        Memory.copy(key.address(), record + prefixBytes(length), length);
        return record + keyBytes(length);
    }

    public static Slice key(long record, Slice view) {
        int length = keyLength(record);
        return view.wrap(record + prefixBytes(length), length);
    }

    public static long afterKey(long record) {
        return record + keyBytes(keyLength(record));
    }

    public static long hash(long record) {
        int length = keyLength(record);
        return KeyHash.of(record + prefixBytes(length), length);
    }

    static boolean hasKey(long record, Slice key) {
        int length = keyLength(record);
        return length == key.length() && Memory.equal(record + prefixBytes(length), key.address(), length);
    }

    private static int keyLength(long record) {
        int length = Memory.getByte(record);
        return length < LONG_KEY ? length : Memory.getInt(record + 1);
    }

    private static int prefixBytes(int length) {
        return length < LONG_KEY ? 1 : LONG_PREFIX_BYTES;
    }
}
