package io.kermes.e2e.harness;

/** The wire types of RESP2 and RESP3, with the three spellings of null kept apart. */
public enum ReplyType {
    STATUS,
    ERROR,
    INTEGER,
    BULK,
    ARRAY,
    NULL_BULK,
    NULL_ARRAY,
    NULL,
    BOOLEAN,
    DOUBLE,
    BIG_NUMBER,
    BULK_ERROR,
    VERBATIM,
    MAP,
    SET,
    PUSH,
    ATTRIBUTE;

    boolean isAggregate() {
        return this == ARRAY || this == MAP || this == SET || this == PUSH || this == ATTRIBUTE;
    }
}
