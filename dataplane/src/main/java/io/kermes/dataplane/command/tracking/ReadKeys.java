package io.kermes.dataplane.command.tracking;

import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.hash.HashValue;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The keys that clients have read, in any database. It is a hash off the heap, from each key to its readers' sorted ids. */
final class ReadKeys {
    private final Keyspace keyspace;
    private final Clients clients;
    private final Scratch scratch = new Scratch();
    private final Buffer packedIds = new Buffer();
    private @Nullable Draft<HashValue> table;
    private long readerCount;

    ReadKeys(Keyspace keyspace, Clients clients) {
        this.keyspace = keyspace;
        this.clients = clients;
    }

    long keyCount() {
        return table == null ? 0 : table.value().size();
    }

    long readerCount() {
        return readerCount;
    }

    /** It drops the key's readers that have gone, or a key that never changes would gather them for ever. */
    void remember(Slice key, long readerId) {
        if (table == null) {
            table = keyspace.draft(HashValue.class);
        }
        long[] known = unpack(table.value().get(key));
        if (Arrays.binarySearch(known, readerId) < 0) {
            packedIds.truncate(0);
            LongStream.concat(LongStream.of(known).filter(id -> readerWith(id) != null), LongStream.of(readerId))
                    .sorted()
                    .forEach(id -> packedIds.putWord(id, Long.BYTES));
            table.value().put(key, packedIds.slice(0, (int) packedIds.size()));
            readerCount += packedIds.size() / Long.BYTES - known.length;
        }
    }

    /** Tells the key's readers, and forgets them. */
    void invalidate(Slice key, long authorId) {
        Slice packed = table == null ? null : table.value().get(key);
        if (table == null || packed == null) {
            return;
        }
        long[] readerIds = unpack(packed);
        table.value().remove(key);
        readerCount -= readerIds.length;
        for (long id : readerIds) {
            Tracker reader = readerWith(id);
            if (reader != null && reader.hearsOfChangeBy(authorId)) {
                reader.invalidate(out -> {
                    out.array(1);
                    out.bulk(key);
                });
            }
        }
    }

    /** There must be a key. */
    void invalidateAny() {
        invalidate(scratch.copyOf(Objects.requireNonNull(table).value().random().name()), Invalidator.NOBODY);
        scratch.reset();
    }

    void clear() {
        if (table != null) {
            table.close();
            table = null;
            readerCount = 0;
        }
    }

    private @Nullable Tracker readerWith(long id) {
        Tracker tracker = Tracker.of(clients.withId(id));
        return tracker == null || tracker.options().broadcast() ? null : tracker;
    }

    private static long[] unpack(@Nullable Slice packed) {
        return packed == null
                ? new long[0]
                : IntStream.range(0, packed.length() / Long.BYTES)
                        .mapToLong(index -> packed.wordAt(index * Long.BYTES))
                        .toArray();
    }
}
