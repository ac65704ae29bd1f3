package io.kermes.dataplane.command;

/** Whether a client wants its replies. */
public enum ReplyMode {
    ON,
    OFF,
    /** Not the current command's, nor the next one's. */
    SKIP_NEXT,
    /** Not the current command's. */
    SKIP
}
