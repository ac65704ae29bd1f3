package io.kermes.dataplane.command;

/** Properties of a command, under Redis's names. */
public enum Flag {
    WRITE,
    READONLY,
    /** Can use more memory. */
    DENYOOM,
    ADMIN,
    PUBSUB,
    NOSCRIPT,
    BLOCKING,
    /** Runs while data is being loaded. */
    LOADING,
    /** Runs on a replica whose data is stale. */
    STALE,
    SKIP_MONITOR,
    SKIP_SLOWLOG,
    /** Runs as if ASKING had come before it. */
    ASKING,
    FAST,
    NO_AUTH,
    /** Is no write, yet can enter the change stream. */
    MAY_REPLICATE,
    NO_MANDATORY_KEYS,
    NO_MULTI,
    /** Runs while a script has overrun its time. */
    ALLOW_BUSY,
    /** Can reach keys that its {@link Keys} do not find. */
    MOVABLEKEYS
}
