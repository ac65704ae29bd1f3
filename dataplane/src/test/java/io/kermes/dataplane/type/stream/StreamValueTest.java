package io.kermes.dataplane.type.stream;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.TestStorage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StreamValueTest {
    @Property(tries = 8, seed = "1")
    void entriesAgreeWithASortedMap(@ForAll long seed) {
        try (TestStorage heap = new TestStorage(seed)) {
            heap.storage.limits().set(EncodingLimit.STREAM_NODE_MAX_ENTRIES, heap.random.nextInt(12));
            StreamValue stream = heap.create(StreamValue.class);
            NavigableMap<StreamId, List<String>> model = new TreeMap<>();
            List<StreamId> used = new ArrayList<>(List.of(StreamId.MIN));
            for (int step = 1; step <= 1500; step++) {
                StreamId old = used.get(heap.random.nextInt(used.size()));
                int choice = heap.random.nextInt(100);
                if (choice < 70) {
                    used.add(idAfter(stream.lastId(), heap.random));
                    model.put(used.getLast(), words(heap.random));
                    stream.append(
                            used.getLast(),
                            model.get(used.getLast()).stream().map(heap::slice).toList());
                } else if (choice < 90) {
                    assertThat(stream.entries().find(old) != null).isEqualTo(model.containsKey(old));
                    assertThat(stream.delete(old)).isEqualTo(model.remove(old) != null);
                } else if (choice < 91) {
                    trim(
                            stream,
                            model,
                            heap.random.nextBoolean()
                                    ? new Trim(
                                            heap.random.nextInt(600),
                                            StreamId.MIN,
                                            heap.random.nextBoolean(),
                                            Long.MAX_VALUE)
                                    : new Trim(Long.MAX_VALUE, old, heap.random.nextBoolean(), Long.MAX_VALUE));
                } else {
                    assertThat(read(stream, IdRange.from(old), false, 20))
                            .isEqualTo(model.tailMap(old).entrySet().stream()
                                    .limit(20)
                                    .toList());
                    assertThat(read(stream, new IdRange(StreamId.MIN, old), true, 20))
                            .isEqualTo(model.headMap(old, true).reversed().entrySet().stream()
                                    .limit(20)
                                    .toList());
                }
                if (step % 250 == 0) {
                    heap.compact(stream);
                    StreamValue copy = heap.copyOf(stream, StreamValue.class);
                    assertThat(read(copy, IdRange.ALL, false, Long.MAX_VALUE))
                            .isEqualTo(List.copyOf(model.entrySet()))
                            .hasSize((int) copy.size());
                    assertThat(copy.entriesAdded()).isEqualTo(used.size() - 1);
                }
            }
        }
    }

    private record Owned(String consumer, long deliveredAtMs, long deliveries) {}

    @Property(tries = 6, seed = "1")
    void pendingListsAgreeWithSortedMaps(@ForAll long seed) {
        try (TestStorage heap = new TestStorage(seed)) {
            StreamValue stream = heap.create(StreamValue.class);
            Map<String, NavigableMap<StreamId, Owned>> model = new TreeMap<>();
            int consumers = heap.random.nextBoolean() ? 3 : 300;
            for (int step = 1; step <= 4000; step++) {
                String name = "g" + heap.random.nextInt(2);
                if (model.putIfAbsent(name, new TreeMap<>()) == null) {
                    stream.addGroup(heap.slice(name), StreamId.MIN, 0);
                }
                ConsumerGroup group = stream.group(heap.slice(name));
                if (heap.random.nextInt(2000) == 0) {
                    stream.removeGroup(group);
                    model.remove(name);
                } else {
                    change(heap, group, model.get(name), "c" + heap.random.nextInt(consumers), step);
                }
                if (step % 500 == 0) {
                    heap.compact(stream);
                    assertHolds(stream, model);
                    assertHolds(heap.copyOf(stream, StreamValue.class), model);
                }
            }
        }
    }

    @Test
    void namesAndIdsCostLittleWhenEntriesAreAlike() {
        try (TestStorage heap = new TestStorage(1)) {
            StreamValue stream = heap.create(StreamValue.class);
            List<Slice> words = Stream.of("temperature", "21.5", "humidity", "40")
                    .map(heap::slice)
                    .toList();
            LongStream.range(0, 10_000).forEach(i -> stream.append(new StreamId(1_700_000_000_000L + i, 0), words));

            long usedBytes = heap.storage.allocator().usedBytes();
            assertThat(usedBytes).isLessThan(16 * stream.size());
            assertThat(stream.memoryBytes()).isBetween(usedBytes * 9 / 10, usedBytes);
        }
    }

    private static void change(
            TestStorage heap, ConsumerGroup group, NavigableMap<StreamId, Owned> model, String name, int step) {
        StreamConsumer found = group.consumer(heap.slice(name));
        StreamConsumer consumer = found != null ? found : group.addConsumer(heap.slice(name), step);
        StreamId id = new StreamId(heap.random.nextBoolean() ? step : heap.random.nextInt(step), 1);
        int choice = heap.random.nextInt(300);
        if (choice == 0) {
            group.removeConsumer(consumer);
            model.values().removeIf(owned -> owned.consumer().equals(name));
        } else if (choice < 100) {
            assertThat(group.pending().remove(id)).isEqualTo(model.remove(id) != null);
        } else {
            group.pending().put(new Pending(id, consumer, step, choice));
            model.put(id, new Owned(name, step, choice));
        }
    }

    private static void assertHolds(StreamValue stream, Map<String, NavigableMap<StreamId, Owned>> model) {
        assertThat(stream.groups().map(group -> group.name().toString())).containsExactlyElementsOf(model.keySet());
        stream.groups().forEach(group -> {
            List<Map.Entry<StreamId, Owned>> all =
                    List.copyOf(model.get(group.name().toString()).entrySet());
            assertThat(pending(group, null)).isEqualTo(all).hasSize((int)
                    group.pending().size());
            assertThat(group.consumers().map(consumer -> consumer.name().toString()))
                    .isSorted();
            group.consumers().forEach(consumer -> {
                String name = consumer.name().toString();
                assertThat(pending(group, consumer))
                        .isEqualTo(all.stream()
                                .filter(row -> row.getValue().consumer().equals(name))
                                .toList())
                        .hasSize((int) consumer.pendingCount());
            });
        });
    }

    private static List<Map.Entry<StreamId, Owned>> pending(ConsumerGroup group, StreamConsumer owner) {
        return group.pending()
                .in(IdRange.ALL, owner)
                .map(row -> Map.entry(
                        row.id(), new Owned(row.consumer().name().toString(), row.deliveredAtMs(), row.deliveries())))
                .toList();
    }

    private static void trim(StreamValue stream, NavigableMap<StreamId, List<String>> model, Trim trim) {
        long unwanted = Math.max(
                model.size() - trim.maxLength(), model.headMap(trim.minId()).size());
        long removed = stream.entries().trim(trim);
        assertThat(removed).isBetween(trim.wholeChunks() ? 0 : unwanted, unwanted);
        LongStream.range(0, removed).forEach(_ -> model.pollFirstEntry());
    }

    private static List<Map.Entry<StreamId, List<String>>> read(
            StreamValue stream, IdRange range, boolean descending, long limit) {
        List<Map.Entry<StreamId, List<String>>> found = new ArrayList<>();
        stream.entries().visit(range, descending, limit, entry -> {
            List<String> words = new ArrayList<>();
            entry.forEachWord(word -> words.add(word.toString()));
            found.add(Map.entry(entry.id(), words));
        });
        return found;
    }

    /** Steps of every size, which can take either number past the sign bit. */
    private static StreamId idAfter(StreamId last, SplittableRandom random) {
        return random.nextBoolean()
                ? last.next()
                : new StreamId(
                        last.ms() + 1 + (random.nextLong() >>> random.nextInt(6, 64)) / 8,
                        random.nextLong() >>> random.nextInt(64));
    }

    private static List<String> words(SplittableRandom random) {
        String value = "v".repeat(random.nextInt(random.nextInt(10) == 0 ? 600 : 10));
        return switch (random.nextInt(5)) {
            case 0 -> List.of(value, "");
            case 1 -> List.of("a", value, "c", "2");
            default -> List.of("a", value, "b", "1");
        };
    }
}
