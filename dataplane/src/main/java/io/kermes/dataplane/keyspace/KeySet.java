package io.kermes.dataplane.keyspace;

/** Which of a database's keys a walk or a sample draws from. */
enum KeySet {
    ALL,
    EXPIRING
}
