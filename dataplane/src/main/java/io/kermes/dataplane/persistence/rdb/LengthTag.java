package io.kermes.dataplane.persistence.rdb;

/** The first byte of a length, or of a string that has a special form in place of one. */
final class LengthTag {
    static final int BITS_32 = 0x80;
    static final int BITS_64 = 0x81;
    static final int INT_8 = 0xC0;
    static final int INT_16 = 0xC1;
    static final int INT_32 = 0xC2;
    static final int COMPRESSED = 0xC3;

    private LengthTag() {}
}
