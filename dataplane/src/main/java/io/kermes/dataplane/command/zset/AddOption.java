package io.kermes.dataplane.command.zset;

/** The options of ZADD. */
public enum AddOption {
    NX,
    XX,
    GT,
    LT,
    CH,
    INCR
}
