package io.kermes.dataplane.command;

/** What a command does with a key, under the names of Redis's key specifications. */
public enum Access {
    /** Reads, and changes nothing. */
    RO,
    /** Reads and changes. */
    RW,
    /** Overwrites unread. */
    OW,
    /** Removes. */
    RM,
    /** Shows or uses the value. */
    ACCESS,
    UPDATE,
    INSERT,
    DELETE,
    /** Routes like a key, but is not one. */
    NOT_KEY,
    /** The specification alone may miss some keys. */
    INCOMPLETE,
    /** The command's options can narrow the other flags. */
    VARIABLE_FLAGS
}
