package io.kermes.dataplane.memory;

/** The cluster's slot for a key: CRC-16/XMODEM of its hash tag if it has one, else of all of it. */
public final class HashSlot {
    public static final int BITS = 14;
    public static final int COUNT = 1 << BITS;

    private static final int POLYNOMIAL = 0x1021;
    private static final int TABLE_SIZE = 256;
    /** Table {@code n} gives the CRC of a byte followed by {@code n} zeros, so eight bytes go in one step. */
    private static final char[] CRC = crcTables();

    private HashSlot() {}

    public static int of(Slice key) {
        if (key.slot < 0) {
            key.slot = compute(key);
        }
        return key.slot;
    }

    /** The CRC of one unsigned byte: an entry of the usual table. */
    public static int crcOfByte(int value) {
        return CRC[value];
    }

    private static int compute(Slice key) {
        int open = key.indexOf('{', 0);
        int close = open < 0 ? -1 : key.indexOf('}', open + 1);
        int crc = close > open + 1 ? crc(key.address() + open + 1, close - open - 1) : crc(key.address(), key.length());
        return crc & (COUNT - 1);
    }

    private static int crc(long address, int length) {
        int crc = 0;
        int offset = 0;
        for (; offset + Long.BYTES <= length; offset += Long.BYTES) {
            long word = Memory.getLong(address + offset) ^ Character.reverseBytes((char) crc);
            crc = 0;
            for (int zeros = Long.BYTES - 1; zeros >= 0; zeros--, word >>>= Byte.SIZE) {
                crc ^= CRC[zeros * TABLE_SIZE + (int) (word & 0xFF)];
            }
        }
        for (; offset < length; offset++) {
            crc = step(CRC, crc, Memory.getByte(address + offset));
        }
        return crc;
    }

    private static char step(char[] table, int crc, int nextByte) {
        return (char) ((crc << Byte.SIZE) ^ table[(crc >>> Byte.SIZE) ^ nextByte]);
    }

    private static char[] crcTables() {
        char[] tables = new char[Long.BYTES * TABLE_SIZE];
        for (int value = 0; value < TABLE_SIZE; value++) {
            int crc = value << Byte.SIZE;
            for (int bit = 0; bit < Byte.SIZE; bit++) {
                crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : POLYNOMIAL);
            }
            tables[value] = (char) crc;
        }
        for (int index = TABLE_SIZE; index < tables.length; index++) {
            tables[index] = step(tables, tables[index - TABLE_SIZE], 0);
        }
        return tables;
    }
}
