package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Records;
import io.kermes.dataplane.type.Storage;

/** A view of one consumer of a group: a record of its name, its two times and the ids that are pending for it. */
public final class StreamConsumer {
    /** The active time of a consumer that has been given nothing yet. */
    public static final long NEVER = -1;

    private static final int SEEN = 0;
    private static final int ACTIVE = SEEN + Long.BYTES;
    private static final int OWNED = ACTIVE + Long.BYTES;

    static final int BYTES = OWNED + Long.BYTES;

    final long record;

    private final Storage storage;
    private final long fields;

    StreamConsumer(Storage storage, long record) {
        this.storage = storage;
        this.record = record;
        this.fields = Records.afterKey(record);
    }

    public Slice name() {
        return Records.key(record, new Slice());
    }

    /** When it last tried to read or claim. */
    public long seenAtMs() {
        return Memory.getLong(fields + SEEN);
    }

    public void setSeenAtMs(long unixMs) {
        Memory.putLong(fields + SEEN, unixMs);
    }

    /** When it last got an entry, or {@link #NEVER}. */
    public long activeAtMs() {
        return Memory.getLong(fields + ACTIVE);
    }

    public void setActiveAtMs(long unixMs) {
        Memory.putLong(fields + ACTIVE, unixMs);
    }

    public long pendingCount() {
        return owned().size();
    }

    IdRows owned() {
        return new IdRows(storage, fields + OWNED, StreamId.BYTES);
    }
}
