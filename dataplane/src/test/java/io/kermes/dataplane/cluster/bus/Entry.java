package io.kermes.dataplane.cluster.bus;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One byte of a simulated stream, with all that came before it. The last entry therefore stands for the whole data. */
final class Entry {
    static final int KEYS = 2;
    static final Entry NONE = new Entry(null, List.of(), new long[KEYS]);

    final List<String> words;

    private final Entry previous;
    private final long[] values;

    private Entry(Entry previous, List<String> words, long[] values) {
        this.previous = previous;
        this.words = words;
        this.values = values;
    }

    static List<String> set(int key, long value) {
        return List.of("SET", Integer.toString(key), Long.toString(value));
    }

    Entry then(List<String> command) {
        Entry next = new Entry(this, command, values.clone());
        if (next.isWrite()) {
            next.values[Integer.parseInt(command.get(1))] = next.written();
        }
        return next;
    }

    boolean isWrite() {
        return !words.isEmpty() && words.getFirst().equals("SET");
    }

    /** Zero if it has never been written. */
    long get(int key) {
        return values[key];
    }

    List<List<String>> lastCommands(long count) {
        return new ArrayList<>(
                        backwards().limit(count).map(entry -> entry.words).toList())
                .reversed();
    }

    /** Every value that was ever written, oldest first. */
    List<Long> writes() {
        return backwards().filter(Entry::isWrite).map(Entry::written).toList().reversed();
    }

    private long written() {
        return Long.parseLong(words.get(2));
    }

    private Stream<Entry> backwards() {
        return Stream.iterate(this, entry -> entry.previous != null, entry -> entry.previous);
    }
}
