package io.kermes.dataplane.persistence.rdb;

/** The bytes that start a record which is no key. */
final class Opcode {
    static final int SLOT_IMPORT = 243;
    static final int SLOT_INFO = 244;
    static final int FUNCTION = 245;
    static final int FUNCTION_PRE_RELEASE = 246;
    static final int MODULE_AUX = 247;
    static final int IDLE = 248;
    static final int FREQUENCY = 249;
    static final int AUX = 250;
    static final int RESIZE_DATABASE = 251;
    static final int EXPIRY_MS = 252;
    static final int EXPIRY_SECONDS = 253;
    static final int SELECT_DATABASE = 254;
    static final int END = 255;

    private Opcode() {}
}
