package io.kermes.dataplane.keyspace;

/** Counts since the start, or since the last reset. */
public final class KeyspaceStats {
    private long hits;
    private long misses;
    private long expiredKeys;
    private long expiredFields;
    private long evictedKeys;
    private long freedLater;

    public long hits() {
        return hits;
    }

    public long misses() {
        return misses;
    }

    public long expiredKeys() {
        return expiredKeys;
    }

    public long evictedKeys() {
        return evictedKeys;
    }

    public long expiredFields() {
        return expiredFields;
    }

    /** Values whose memory was freed in the background. */
    public long freedLater() {
        return freedLater;
    }

    public void reset() {
        freedLater = 0;
        expiredFields = 0;
        evictedKeys = 0;
        hits = 0;
        misses = 0;
        expiredKeys = 0;
    }

    void countLookup(boolean found) {
        if (found) {
            hits++;
        } else {
            misses++;
        }
    }

    void countExpired() {
        expiredKeys++;
    }

    void countEvicted() {
        evictedKeys++;
    }

    void countExpiredField() {
        expiredFields++;
    }

    void countFreedLater(int values) {
        freedLater += values;
    }
}
