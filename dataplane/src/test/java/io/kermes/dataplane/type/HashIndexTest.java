package io.kermes.dataplane.type;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class HashIndexTest {
    /** Enough keys for the bucket array to become a directory of several pieces. */
    private static final int PEAK_KEYS = 16_000;

    private static final class Table implements AutoCloseable {
        final Allocator allocator = new Allocator(1L << 30, false);
        final Scratch scratch = new Scratch();
        final HashIndex index = new HashIndex(allocator);
        final long header = allocator.allocateZeroed(HashIndex.HEADER_BYTES);
        final Map<String, Long> model = new HashMap<>();

        void toggle(String name, boolean present) {
            scratch.reset();
            Slice key = scratch.of(name);
            long record = index.find(header, key);
            assertThat(record).isEqualTo(model.getOrDefault(name, 0L));
            if (present && record == 0) {
                record = allocator.allocate(Records.keyBytes(key.length()));
                Records.writeKey(record, key);
                index.add(header, key.hash(), record);
                model.put(name, record);
            } else if (!present && record != 0) {
                index.remove(header, key.hash(), record);
                allocator.free(record);
                model.remove(name);
            }
        }

        long scan(long cursor, Collection<String> seen) {
            AddressList records = new AddressList();
            long next = index.scan(header, cursor, records);
            for (int i = 0; i < records.size(); i++) {
                seen.add(Records.key(records.get(i), new Slice()).toString());
            }
            return next;
        }

        @Override
        public void close() {
            scratch.close();
            allocator.close();
        }
    }

    @Property(tries = 3, seed = "1")
    void agreesWithAHashMapAsItGrowsAndShrinksToNothing(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        try (Table table = new Table()) {
            for (int step = 0; step < 2 * PEAK_KEYS; step++) {
                table.toggle(anyKey(random), random.nextInt(10) > 0);
            }
            assertThat(HashIndex.size(table.header)).isEqualTo(table.model.size());
            List<String> seen = new ArrayList<>();
            long cursor = 0;
            do {
                cursor = table.scan(cursor, seen);
            } while (cursor != 0);
            assertThat(seen).hasSize(table.model.size());
            assertThat(new HashSet<>(seen)).isEqualTo(table.model.keySet());

            seen.forEach(key -> table.toggle(key, false));
            assertThat(table.allocator.usedBytes()).isEqualTo(HashIndex.HEADER_BYTES);
        }
    }

    @Property(tries = 25, seed = "1")
    void aScanMissesNoLastingKeyWhileTheTableGrowsAndShrinks(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        try (Table table = new Table()) {
            List<String> lasting = IntStream.range(0, random.nextInt(1, 80))
                    .mapToObj(i -> seed + ":" + i)
                    .toList();
            lasting.forEach(key -> table.toggle(key, true));
            Set<String> seen = new HashSet<>();
            int passing = 0;
            long cursor = 0;
            do {
                int wanted = Math.clamp(passing + random.nextInt(-150, 150), 0, 1000);
                while (passing != wanted) {
                    boolean growing = passing < wanted;
                    table.toggle("passing" + (growing ? passing++ : --passing), growing);
                }
                cursor = table.scan(cursor, seen);
            } while (cursor != 0);
            assertThat(seen).containsAll(lasting);
        }
    }

    @Test
    void randomRecordsAreEquallyLikely() {
        try (Table table = new Table()) {
            IntStream.range(0, 100).forEach(i -> table.toggle("key" + i, true));
            SplittableRandom random = new SplittableRandom(1);
            Map<Long, Long> draws = Stream.generate(() -> table.index.random(table.header, random))
                    .limit(30_000)
                    .collect(Collectors.groupingBy(record -> record, Collectors.counting()));
            assertThat(draws)
                    .hasSize(100)
                    .allSatisfy((_, count) -> assertThat(count).isBetween(220L, 380L));
        }
    }

    private static String anyKey(SplittableRandom random) {
        int number = random.nextInt(2 * PEAK_KEYS);
        return number % 100 == 0 ? "k".repeat(240 + number % 17) + number : Integer.toString(number);
    }
}
