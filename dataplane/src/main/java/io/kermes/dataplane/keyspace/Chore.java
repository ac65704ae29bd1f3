package io.kermes.dataplane.keyspace;

/** Background work on the data thread, done in steps short enough to fit between clients' requests. */
@FunctionalInterface
public interface Chore {
    /** Does some tens of microseconds of work, and returns whether more is waiting. */
    boolean step();
}
