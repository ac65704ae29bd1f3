package io.kermes.dataplane.net;

/** Counts since the start, or since the last reset. */
public final class NetStats {
    long acceptedConnections;
    long rejectedConnections;
    private long inputBytes;
    private long outputBytes;
    private long reads;
    private long writes;
    long evictedClients;
    long inputLimitDisconnections;

    public void countRead(int bytes) {
        reads++;
        inputBytes += bytes;
    }

    void countWrite(long bytes) {
        writes++;
        outputBytes += bytes;
    }

    public long acceptedConnections() {
        return acceptedConnections;
    }

    public long rejectedConnections() {
        return rejectedConnections;
    }

    public long inputBytes() {
        return inputBytes;
    }

    public long outputBytes() {
        return outputBytes;
    }

    public long inputLimitDisconnections() {
        return inputLimitDisconnections;
    }

    public long reads() {
        return reads;
    }

    public long writes() {
        return writes;
    }

    public long evictedClients() {
        return evictedClients;
    }

    public void reset() {
        evictedClients = 0;
        writes = 0;
        reads = 0;
        acceptedConnections = 0;
        rejectedConnections = 0;
        inputBytes = 0;
        outputBytes = 0;
        inputLimitDisconnections = 0;
    }
}
