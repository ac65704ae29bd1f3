package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.ValueType;

/**
 * The block that holds one key:
 *
 * <pre>
 * key (see Records) | header, 4 bytes | length, 1 byte | expiry time, 8 bytes, if any | payload
 *
 * header: access stamp, 24 bits | type, 4 bits | has expiry, 1 bit | snapshot marks, 3 bits
 * </pre>
 *
 * The payload is the value itself if that is a short string. For a long one the length reads {@link #EXTERNAL}, and
 * the payload is the address and length of a block of its own. For any other type the payload is the cell of an
 * {@link Aggregate}. Methods take the address of the header.
 */
final class Layout {
    static final int EXTERNAL = 255;
    static final int MARK_BITS = 3;

    private static final int MARKS = (1 << MARK_BITS) - 1;
    private static final int HAS_EXPIRY = 1 << MARK_BITS;
    private static final int TYPE_SHIFT = 4;
    private static final int STAMP_SHIFT = 8;
    private static final int LENGTH = Integer.BYTES;
    private static final int EXPIRY = LENGTH + 1;
    private static final int EXTERNAL_PAYLOAD_BYTES = Long.BYTES + Integer.BYTES;
    private static final ValueType[] TYPES = ValueType.values();

    private Layout() {}

    static long blockBytes(int keyLength, boolean hasExpiry, int length) {
        return Records.keyBytes(keyLength) + EXPIRY + (hasExpiry ? Long.BYTES : 0) + payloadBytes(length);
    }

    static int payloadBytes(int length) {
        return length == EXTERNAL ? EXTERNAL_PAYLOAD_BYTES : length;
    }

    static void write(long header, ValueType type, int marks, int stamp, int length, long expiresAtMs) {
        boolean hasExpiry = expiresAtMs != Entry.NEVER;
        Memory.putInt(
                header, stamp << STAMP_SHIFT | type.ordinal() << TYPE_SHIFT | (hasExpiry ? HAS_EXPIRY : 0) | marks);
        Memory.putByte(header + LENGTH, length);
        if (hasExpiry) {
            setExpiry(header, expiresAtMs);
        }
    }

    static ValueType type(long header) {
        return TYPES[Memory.getByte(header) >>> TYPE_SHIFT];
    }

    static int marks(long header) {
        return Memory.getByte(header) & MARKS;
    }

    static void setMarks(long header, int marks) {
        Memory.putByte(header, (Memory.getByte(header) & ~MARKS) | marks);
    }

    static int stamp(long header) {
        return Memory.getInt(header) >>> STAMP_SHIFT;
    }

    static void setStamp(long header, int stamp) {
        Memory.putInt(header, stamp << STAMP_SHIFT | Memory.getByte(header));
    }

    static boolean hasExpiry(long header) {
        return (Memory.getByte(header) & HAS_EXPIRY) != 0;
    }

    static long expiresAtMs(long header) {
        return hasExpiry(header) ? Memory.getLong(header + EXPIRY) : Entry.NEVER;
    }

    static void setExpiry(long header, long expiresAtMs) {
        Memory.putLong(header + EXPIRY, expiresAtMs);
    }

    static int length(long header) {
        return Memory.getByte(header + LENGTH);
    }

    static long payload(long header) {
        return header + EXPIRY + (hasExpiry(header) ? Long.BYTES : 0);
    }
}
