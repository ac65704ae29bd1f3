package io.kermes.dataplane.keyspace;

/** Hears when a snapshot begins, ends, or has saved a large value. */
@FunctionalInterface
public interface SnapshotListener {
    void progressed(boolean anyUnderWay);
}
