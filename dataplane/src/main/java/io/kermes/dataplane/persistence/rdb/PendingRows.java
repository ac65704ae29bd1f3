package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.stream.StreamId;

/** A group's pending entries, which the format lists before the consumers that they belong to. */
final class PendingRows implements AutoCloseable {
    private static final int SEQUENCE = Long.BYTES;
    private static final int DELIVERED_AT = SEQUENCE + Long.BYTES;
    private static final int DELIVERIES = DELIVERED_AT + Long.BYTES;
    private static final int CLAIMED = DELIVERIES + Long.BYTES;
    private static final int ROW_BYTES = CLAIMED + 1;

    private final Buffer rows = new Buffer();
    private long unclaimed;

    void clear() {
        rows.reset(Register.KEPT_BYTES);
        unclaimed = 0;
    }

    /** Ids must rise. */
    void add(StreamId id, long deliveredAtMs, long deliveries) {
        rows.putWord(id.ms(), Long.BYTES);
        rows.putWord(id.sequence(), Long.BYTES);
        rows.putWord(deliveredAtMs, Long.BYTES);
        rows.putWord(deliveries, Long.BYTES);
        rows.putByte(0);
        unclaimed++;
    }

    /** Gives an entry to the sink's latest consumer. Returns false if there is none, or it has been given already. */
    boolean claim(StreamId id, ValueSink sink) {
        long row = find(id);
        if (row < 0 || rows.byteAt(row + CLAIMED) != 0) {
            return false;
        }
        rows.slice(row + CLAIMED, 1).setByte(0, 1);
        unclaimed--;
        sink.addPending(id, rows.wordAt(row + DELIVERED_AT), rows.wordAt(row + DELIVERIES));
        return true;
    }

    boolean areAllClaimed() {
        return unclaimed == 0;
    }

    @Override
    public void close() {
        rows.close();
    }

    /** The row's offset, or -1. */
    private long find(StreamId id) {
        long low = 0;
        long high = rows.size() / ROW_BYTES;
        while (low < high) {
            long middle = (low + high) >>> 1;
            long row = middle * ROW_BYTES;
            int order = new StreamId(rows.wordAt(row), rows.wordAt(row + SEQUENCE)).compareTo(id);
            if (order == 0) {
                return row;
            } else if (order < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return -1;
    }
}
