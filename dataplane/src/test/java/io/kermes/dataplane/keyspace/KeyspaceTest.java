package io.kermes.dataplane.keyspace;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class KeyspaceTest {
    @Property(tries = 12, seed = "1")
    void agreesWithAHashMapThroughGrowthDeletesAndExpiry(@ForAll long seed) {
        try (ModelledKeyspace data = new ModelledKeyspace(seed, 1500)) {
            for (int deletePercent : new int[] {5, 90, 30}) {
                IntStream.range(0, 3000).forEach(_ -> data.change(deletePercent));
                assertThat(data.actual()).isEqualTo(data.expected());
            }
        }
    }

    @Property(tries = 12, seed = "1")
    void aScanMissesNoKeyThatLasts(@ForAll long seed) {
        try (ModelledKeyspace data = new ModelledKeyspace(seed, 3000);
                Scratch scratch = new Scratch()) {
            Database database = data.keyspace.database(0);
            List<String> lasting = IntStream.range(0, 100)
                    .mapToObj(i -> "{" + i % 7 + "}lasting" + i)
                    .toList();
            lasting.forEach(key -> database.putString(scratch.of(key), scratch.of(""), Entry.NEVER));
            Set<String> seen = new HashSet<>();
            long cursor = 0;
            int steps = 0;
            do {
                int deletePercent = steps++ / 20 % 2 == 0 ? 5 : 95;
                IntStream.range(0, 60).forEach(_ -> data.change(deletePercent));
                cursor = database.scan(cursor, entry -> seen.add(entry.key().toString()));
            } while (cursor != 0);
            assertThat(seen).containsAll(lasting);
        }
    }

    @Property(tries = 4, seed = "1")
    void activeExpiryDeletesKeysThatNobodyAsksFor(@ForAll long seed) {
        try (ModelledKeyspace data = new ModelledKeyspace(seed, 3000)) {
            IntStream.range(0, 1500).forEach(_ -> data.change(0));
            Database database = data.keyspace.database(0);
            assertThat(database.expiringSize()).isPositive();

            data.passTime(1001);
            data.finishChores();

            assertThat(database.expiringSize()).isZero();
            assertThat(database.size())
                    .isEqualTo(data.expected().keySet().stream()
                            .filter(key -> key.database() == 0)
                            .count());
        }
    }

    @Test
    void compactionKeepsEveryKeyAndShrinksTheHeap() {
        try (Allocator allocator = new Allocator(1L << 30, false);
                Scratch scratch = new Scratch()) {
            Keyspace keyspace = new Keyspace(allocator, 1, false, new SplittableRandom(1));
            Database database = keyspace.database(0);
            Slice value = scratch.of("v".repeat(400));
            IntStream.range(0, 20_000)
                    .forEach(i -> database.putString(scratch.of(i), value, i % 20 == 0 ? 1 : Entry.NEVER));
            IntStream.range(0, 20_000).filter(i -> i % 10 != 0).forEach(i -> database.remove(scratch.of(i)));
            long activeBefore = allocator.activeBytes();

            Compactor compactor = new Compactor(keyspace);
            while (compactor.step()) {}

            assertThat(allocator.activeBytes()).isLessThan(activeBefore / 4);
            assertThat(IntStream.range(0, 2000))
                    .allMatch(i -> database.read(scratch.of(i * 10L)).string().contentEquals(value));
            assertThat(IntStream.range(0, 2000)).allMatch(i -> database.remove(scratch.of(i * 10L)));
        }
    }

    @Test
    void aHiddenSlotIsFoundByNameOnlyAndAFrozenOneKeepsItsExpiredKeys() {
        try (Allocator allocator = new Allocator(1L << 30, false);
                Scratch scratch = new Scratch()) {
            Keyspace keyspace = new Keyspace(allocator, 1, true, new SplittableRandom(1));
            Database database = keyspace.database(0);
            Slice key = scratch.of("key");
            int slot = HashSlot.of(key);
            keyspace.slots().setHidden(slot, true);
            database.putString(key, key, 10);
            assertThat(database.size()).isZero();
            assertThat(database.randomEntry()).isNull();
            assertThat(database.read(key)).isNotNull();

            keyspace.slots().setHidden(slot, false);
            keyspace.slots().setFrozen(slot, true);
            keyspace.begin(11);
            assertThat(database.read(key)).isNull();
            assertThat(database.size()).isOne();

            keyspace.slots().drop(slot);
            assertThat(keyspace.slots().keyCount(slot)).isZero();
            assertThat(database.size()).isZero();
        }
    }
}
