package io.kermes.dataplane.persistence.rdb;

/** The tags of a listpack's elements, and the marks in its count and its lengths. */
final class Listpack {
    static final int STRING_6 = 0x80;
    static final int INT_13 = 0xC0;
    static final int STRING_12 = 0xE0;
    static final int STRING_32 = 0xF0;
    static final int INT_16 = 0xF1;
    static final int INT_24 = 0xF2;
    static final int INT_32 = 0xF3;
    static final int INT_64 = 0xF4;
    static final int UNKNOWN_COUNT = 0xFFFF;
    static final int GROUP_BITS = 7;
    static final int MORE_GROUPS = 1 << GROUP_BITS;

    private Listpack() {}
}
