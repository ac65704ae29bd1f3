package io.kermes.dataplane.memory;

import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The hash of every table: a multiply-and-fold over 16 bytes at a time. Its secrets are drawn at start-up, so clients
 * cannot choose keys that collide. {@code -Dkermes.hashSeed} fixes them for tests that must replay.
 */
public final class KeyHash {
    private static final long LEFT_SECRET;
    private static final long RIGHT_SECRET;
    private static final long FINAL_SECRET;

    static {
        Long seed = Long.getLong("kermes.hashSeed");
        RandomGenerator random = seed == null ? new SecureRandom() : new SplittableRandom(seed);
        LEFT_SECRET = random.nextLong();
        RIGHT_SECRET = random.nextLong();
        FINAL_SECRET = random.nextLong();
    }

    private KeyHash() {}

    public static long of(long address, int length) {
        long state = RIGHT_SECRET;
        long end = address + length;
        long at = address;
        for (; end - at > 16; at += 16) {
            state = fold(Memory.getLong(at) ^ LEFT_SECRET, Memory.getLong(at + Long.BYTES) ^ state);
        }
        long left = Memory.getUpToLong(at, (int) (end - at));
        long right = length > Long.BYTES ? Memory.getLong(end - Long.BYTES) : 0;
        return fold(fold(left ^ LEFT_SECRET, right ^ state) ^ FINAL_SECRET, 0x9E3779B97F4A7C15L ^ length);
    }

    private static long fold(long left, long right) {
        return Math.unsignedMultiplyHigh(left, right) ^ (left * right);
    }
}
