package io.kermes.dataplane.type.set;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.TestStorage;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SetValueTest {
    @Property(tries = 30, seed = "1")
    void agreesWithAHashSetInEveryLayout(@ForAll long seed) {
        try (TestStorage heap = new TestStorage(seed)) {
            heap.storage.limits().set(EncodingLimit.SET_MAX_INTEGERS, heap.random.nextInt(200));
            heap.storage.limits().set(EncodingLimit.SET_MAX_ENTRIES, heap.random.nextInt(200));
            SetValue set = heap.create(SetValue.class);
            Set<String> model = new HashSet<>();
            int integersOnlyUntil = heap.random.nextInt(400);
            for (int step = 1; step <= 1200; step++) {
                String member = anyMember(heap.random, step, step < integersOnlyUntil);
                if (heap.random.nextInt(100) < (step < 800 ? 75 : 20)) {
                    assertThat(set.add(heap.slice(member))).isEqualTo(model.add(member));
                } else if (model.isEmpty() || heap.random.nextBoolean()) {
                    assertThat(set.remove(heap.slice(member))).isEqualTo(model.remove(member));
                } else {
                    Slice drawn = set.random();
                    assertThat(model.remove(drawn.toString())).isTrue();
                    assertThat(set.remove(drawn)).isTrue();
                }
                if (step % 50 == 0) {
                    heap.compact(set);
                    List<String> members = new ArrayList<>();
                    heap.copyOf(set, SetValue.class).forEach(found -> members.add(found.toString()));
                    assertThat(members).hasSize((int) set.size()).hasSameSizeAs(model);
                    assertThat(Set.copyOf(members)).isEqualTo(model);
                }
            }
        }
    }

    /** Integers grow wider as the steps go on. */
    private static String anyMember(SplittableRandom random, int step, boolean integer) {
        long number = (long) random.nextInt(-150, 150) << (random.nextInt(10) == 0 ? Math.min(step / 3, 55) : 0);
        return integer || random.nextBoolean() ? Long.toString(number) : "0".repeat(1 + step / 12) + number;
    }
}
