package io.kermes.dataplane.memory;

/** Loads and stores by address, little-endian. With {@code -Dkermes.checkMemory=true} each must lie in a live block. */
public final class Memory {
    private Memory() {}

    /** Unsigned. */
    public static int getByte(long address) {
        MemoryChecker.access(address, Byte.BYTES);
        return Raw.getByte(address) & 0xFF;
    }

    /** Unsigned. */
    public static int getShort(long address) {
        MemoryChecker.access(address, Short.BYTES);
        return Raw.getShort(address) & 0xFFFF;
    }

    public static int getInt(long address) {
        MemoryChecker.access(address, Integer.BYTES);
        return Raw.getInt(address);
    }

    public static long getLong(long address) {
        MemoryChecker.access(address, Long.BYTES);
        return Raw.getLong(address);
    }

    public static void putByte(long address, int value) {
        MemoryChecker.access(address, Byte.BYTES);
        Raw.putByte(address, (byte) value);
    }

    public static void putShort(long address, int value) {
        MemoryChecker.access(address, Short.BYTES);
        Raw.putShort(address, (short) value);
    }

    public static void putInt(long address, int value) {
        MemoryChecker.access(address, Integer.BYTES);
        Raw.putInt(address, value);
    }

    public static void putLong(long address, long value) {
        MemoryChecker.access(address, Long.BYTES);
        Raw.putLong(address, value);
    }

    /** The ranges may overlap. */
    public static void copy(long from, long to, long bytes) {
        MemoryChecker.access(from, bytes);
        MemoryChecker.access(to, bytes);
        Raw.copy(from, to, bytes);
    }

    public static void zero(long address, long bytes) {
        MemoryChecker.access(address, bytes);
        Raw.segment(address, bytes).fill((byte) 0);
    }

    public static boolean equal(long left, long right, int bytes) {
        if (bytes < Long.BYTES) {
            return getUpToLong(left, bytes) == getUpToLong(right, bytes);
        }
        int lastWord = bytes - Long.BYTES;
        for (int offset = 0; offset < lastWord; offset += Long.BYTES) {
            if (getLong(left + offset) != getLong(right + offset)) {
                return false;
            }
        }
        return getLong(left + lastWord) == getLong(right + lastWord);
    }

    /** Orders as {@code memcmp} does, with the shorter of two equal prefixes first. */
    public static int compare(long left, int leftBytes, long right, int rightBytes) {
        int common = Math.min(leftBytes, rightBytes);
        for (int offset = 0; offset < common; offset += Long.BYTES) {
            long leftWord = getUpToLong(left + offset, common - offset);
            long rightWord = getUpToLong(right + offset, common - offset);
            if (leftWord != rightWord) {
                return Long.compareUnsigned(Long.reverseBytes(leftWord), Long.reverseBytes(rightWord));
            }
        }
        return Integer.compare(leftBytes, rightBytes);
    }

    /** The first eight of {@code bytes} bytes, padded with zeros. Nothing beyond them is read. */
    public static long getUpToLong(long address, int bytes) {
        if (bytes >= Long.BYTES) {
            return getLong(address);
        }
        if (bytes >= Integer.BYTES) {
            int tail = bytes - Integer.BYTES;
            return Integer.toUnsignedLong(getInt(address))
                    | Integer.toUnsignedLong(getInt(address + tail)) << (tail * Byte.SIZE);
        }
        if (bytes >= Short.BYTES) {
            int tail = bytes - 1;
            return getShort(address) | (long) getByte(address + tail) << (tail * Byte.SIZE);
        }
        return bytes == 0 ? 0 : getByte(address);
    }

    /**
     * Loads a byte to pull its cache line in; Java has no prefetch instruction. The caller must use the result, or the
     * load is compiled away. The address may lie a little past the end of an {@link Allocator} block.
     */
    public static int touch(long address) {
        return Raw.getByte(address);
    }
}
