package io.kermes.dataplane.cluster.wire;

import io.kermes.dataplane.memory.HashSlot;

/** Sizes and flags of the bus format. Numbers are big-endian, and text is padded with zeros. */
final class Layout {
    /** "RCmb". */
    static final int SIGNATURE = 0x52436d62;

    static final int VERSION = 1;

    static final int HEADER_BYTES = 2256;

    /** What Redis leaves unused, after the eight bytes that Kermes takes for the installation. */
    static final int HEADER_RESERVED_BYTES = 22;

    static final int SLOTS_BYTES = HashSlot.COUNT / Byte.SIZE;
    static final int IP_BYTES = 46;
    static final int RUMOR_BYTES = 104;
    static final int RUMOR_RESERVED_BYTES = 2;

    static final int EXTENSION_HEADER_BYTES = 8;
    static final int EXTENSION_ALIGNMENT = 8;
    static final int HOSTNAME_EXTENSION = 0;
    static final int FORGOTTEN_EXTENSION = 2;
    static final int SHARD_EXTENSION = 3;

    static final int NODE_PRIMARY = 1;
    static final int NODE_REPLICA = 1 << 1;
    static final int NODE_SUSPECTED = 1 << 2;
    static final int NODE_FAILED = 1 << 3;
    static final int NODE_MYSELF = 1 << 4;
    static final int NODE_NO_ADDRESS = 1 << 6;
    static final int NODE_NO_FAILOVER = 1 << 9;

    static final int MESSAGE_PAUSED = 1;
    static final int MESSAGE_FORCED = 1 << 1;
    static final int MESSAGE_EXTENSIONS = 1 << 2;

    private Layout() {}
}
