package io.kermes.dataplane.cluster.bus;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What the clients of one shard asked and were told. Every value is written once. */
final class ClientHistory {
    private static final long NEVER = Long.MAX_VALUE;

    /** By value. The first of them are the keys' initial values. */
    private final List<Value> values = new ArrayList<>();

    private final Set<Long> readAtReplicas = new HashSet<>();
    private long clock;

    /** A write and the reads that returned it. */
    private static final class Value {
        final int key;
        long firstEnd = NEVER;
        long lastStart;
        boolean isAnswered;

        Value(int key, long start) {
            this.key = key;
            this.lastStart = start;
        }

        /** Whether it must have been the key's value for the whole of some span. */
        boolean lasts() {
            return firstEnd < lastStart;
        }
    }

    ClientHistory() {
        IntStream.range(0, Entry.KEYS).forEach(key -> {
            values.add(new Value(key, 0));
            values.getLast().firstEnd = 0;
        });
    }

    long answeredWrites() {
        return values.stream().filter(value -> value.isAnswered).count();
    }

    void write(SimulatedStore store, int key) {
        Value value = new Value(key, ++clock);
        store.append(Entry.set(key, values.size()));
        values.add(value);
        store.reply(() -> {
            value.isAnswered = true;
            value.firstEnd = Math.min(value.firstEnd, ++clock);
        });
    }

    void read(SimulatedStore store, int key) {
        long start = ++clock;
        long seen = store.data.get(key);
        Value value = values.get(seen == 0 ? key : (int) seen);
        store.reply(() -> {
            value.lastStart = Math.max(value.lastStart, start);
            value.firstEnd = Math.min(value.firstEnd, ++clock);
        });
    }

    /** It may be stale, but must show nothing that is lost later. */
    void readAtReplica(SimulatedStore store, int key) {
        long seen = store.data.get(key);
        store.reply(() -> readAtReplicas.add(seen));
    }

    void requireAllIn(Entry data) {
        Set<Long> kept = new HashSet<>(data.writes());
        for (int index = Entry.KEYS; index < values.size(); index++) {
            boolean wasShown = values.get(index).firstEnd != NEVER || readAtReplicas.contains((long) index);
            if (wasShown && !kept.contains((long) index)) {
                throw new AssertionError("write " + index + " was answered or read, and is lost");
            }
        }
    }

    /**
     * With unique values this needs no search (Gibbons and Korach, Testing Shared Memories, 1997): the history is
     * linearizable unless one value had to take effect, or to last, within the span for which another had to last.
     */
    void requireLinearizable() {
        for (Value lasting : values.stream().filter(Value::lasts).toList()) {
            for (Value other : values) {
                if (!other.equals(lasting)
                        && other.key == lasting.key
                        && other.lastStart > lasting.firstEnd
                        && other.firstEnd < lasting.lastStart) {
                    throw new AssertionError("key " + other.key + " is not linearizable: see values "
                            + values.indexOf(lasting) + " and " + values.indexOf(other));
                }
            }
        }
    }
}
