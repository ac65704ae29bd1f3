package io.kermes.transfer.write;

import io.kermes.dataplane.persistence.rdb.RdbIndex;
import io.kermes.transfer.Failure;
import io.kermes.transfer.topology.Slots;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.function.Consumer;

/** An RDB file, of which only the keys in its shard's slots count: others are left over from a migration. */
public record Snapshot(FileChannel file, Slots slots) {
    /** What a target must be able to take. */
    public static final class Census {
        private long keys;
        private int highestDatabase;
        private long largestBytes;
        private String largestKey = "";

        public long keys() {
            return keys;
        }

        public void requireFit(Target target, long maxValueBytes) {
            target.requireDatabase(highestDatabase);
            if (largestBytes > maxValueBytes) {
                throw new Failure(("the key %s takes %d bytes, over the limit of %d: raise --max-value-bytes, and the"
                                + " target's proto-max-bulk-len and client-query-buffer-limit")
                        .formatted(Failure.quote(largestKey), largestBytes, maxValueBytes));
            }
        }

        private void add(RdbIndex.Key key) {
            keys++;
            highestDatabase = Math.max(highestDatabase, key.database());
            if (StoredValue.payloadBytes(key) > largestBytes) {
                largestBytes = StoredValue.payloadBytes(key);
                largestKey = key.name();
            }
        }
    }

    /** Reads all of the file, and throws if it is damaged. */
    public Census check() throws IOException {
        Census census = new Census();
        read(census::add, _ -> {});
        return census;
    }

    public void copyTo(Target target) throws IOException {
        read(
                key -> target.send(key.slot(), List.of(new StoredValue(key, file))),
                library -> target.sendToAll(new Words(0, List.of("FUNCTION", "LOAD", "REPLACE", library))));
        target.flush();
    }

    private void read(Consumer<RdbIndex.Key> keys, Consumer<String> libraries) throws IOException {
        RdbIndex.read(
                file.position(0),
                file.size(),
                key -> {
                    if (slots.contains(key.slot())) {
                        keys.accept(key);
                    }
                },
                libraries);
    }
}
