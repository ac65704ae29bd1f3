package io.kermes.dataplane.type.stream;

/** An entry that was delivered and is not yet acknowledged. The stream may no longer have the entry itself. */
public record Pending(StreamId id, StreamConsumer consumer, long deliveredAtMs, long deliveries) {
    public long idleMs(long nowMs) {
        return Math.max(nowMs - deliveredAtMs, 0);
    }
}
