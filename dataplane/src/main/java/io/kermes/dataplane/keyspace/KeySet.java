package io.kermes.dataplane.keyspace;

/** Which of a database's keys a walk or a sample draws from. */
enum KeySet {
    ALL,
    EXPIRING,
    /** Its table holds records of its own, which only name keys. See {@link FieldExpiry}. */
    WITH_EXPIRING_FIELDS
}
