package io.kermes.dataplane.persistence;

/** When the AOF is synced. */
enum Fsync {
    /** Before each reply. */
    ALWAYS,
    EVERYSEC,
    /** When the system sees fit. */
    NO
}
