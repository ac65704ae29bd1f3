package io.kermes.dataplane.keyspace;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.keyspace.ModelledKeyspace.Content;
import io.kermes.dataplane.keyspace.ModelledKeyspace.Place;
import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Scratch;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SnapshotTest {
    /** One snapshot, with what it should give. */
    private static final class Taker {
        final Map<Place, Content> saved = new HashMap<>();
        final Map<Place, Content> atCut;
        final long cutMs;
        final Snapshot snapshot;

        Taker(ModelledKeyspace data) {
            this.atCut = data.expected();
            this.cutMs = data.nowMs();
            this.snapshot = data.keyspace.trySnapshot(_ -> true, this::save);
        }

        private void save(int database, Entry entry) {
            if (!entry.isExpiredAt(cutMs)) {
                assertThat(saved.put(new Place(database, entry.key().toString()), Content.of(entry)))
                        .as("saved twice")
                        .isNull();
            }
        }
    }

    @Property(tries = 8, seed = "1")
    void overlappingSnapshotsEachGiveTheDataAtTheirCut(@ForAll long seed) {
        try (ModelledKeyspace data = new ModelledKeyspace(seed, 2500)) {
            List<Taker> takers = new ArrayList<>();
            int finished = 0;
            for (int round = 0; finished < 8 || round < 120; round++) {
                int deletePercent = round / 40 % 2 == 0 ? 5 : 85;
                IntStream.range(0, 50).forEach(_ -> data.change(deletePercent));
                if (data.random.nextInt(60) == 0) {
                    data.flushOrSwap();
                }
                if (data.random.nextInt(4) == 0) {
                    takers.add(new Taker(data));
                    takers.removeIf(taker -> taker.snapshot == null);
                }
                if (!takers.isEmpty() && data.random.nextInt(30) == 0) {
                    takers.removeFirst().snapshot.cancel();
                }
                finished += advance(takers);
            }
            takers.forEach(taker -> taker.snapshot.cancel());
            assertThat(data.actual()).isEqualTo(data.expected());
        }
    }

    @Test
    void aSnapshotOfOneSlotHoldsThatSlotAlone() {
        try (Allocator allocator = new Allocator(1L << 30, false);
                Scratch scratch = new Scratch()) {
            Keyspace keyspace = new Keyspace(allocator, 1, true, new SplittableRandom(1));
            Stream.of("{a}1", "{a}2", "{b}1")
                    .map(scratch::of)
                    .forEach(key -> keyspace.database(0).putString(key, key, Entry.NEVER));
            int slot = HashSlot.of(scratch.of("a"));
            List<String> saved = new ArrayList<>();

            Snapshot snapshot = keyspace.trySnapshot(
                    other -> other == slot, (_, entry) -> saved.add(entry.key().toString()));
            keyspace.database(0).remove(scratch.of("{b}1"));
            while (snapshot.step()) {}

            assertThat(saved).containsExactlyInAnyOrder("{a}1", "{a}2");
        }
    }

    private static int advance(List<Taker> takers) {
        List<Taker> done =
                takers.stream().filter(taker -> !taker.snapshot.step()).toList();
        done.forEach(taker -> assertThat(taker.saved).isEqualTo(taker.atCut));
        takers.removeAll(done);
        return done.size();
    }
}
