package io.kermes.dataplane.type.list;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.TestStorage;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ListValueTest {
    @Property(tries = 20, seed = "1")
    void agreesWithAnArrayList(@ForAll long seed) {
        try (TestStorage heap = new TestStorage(seed)) {
            heap.storage
                    .limits()
                    .set(EncodingLimit.LIST_CHUNK_SIZE, List.of(-1, 0, 2, 5).get(heap.random.nextInt(4)));
            ListValue list = heap.create(ListValue.class);
            List<String> model = new ArrayList<>();
            for (int step = 1; step <= 1500; step++) {
                if (model.isEmpty() || heap.random.nextInt(100) < (step < 900 ? 92 : 50)) {
                    add(heap, list, model);
                } else {
                    changeOrRemove(heap, list, model);
                }
                assertThat(list.size()).isEqualTo(model.size());
                if (step % 100 == 0) {
                    heap.compact(list);
                    assertThat(elements(list, End.LEFT)).isEqualTo(model);
                    assertThat(elements(heap.copyOf(list, ListValue.class), End.RIGHT))
                            .isEqualTo(model.reversed());
                }
            }
        }
    }

    @Test
    void pushesOnTheLeftFillTheirChunksAsThoseOnTheRightDo() {
        try (TestStorage heap = new TestStorage(1)) {
            ListValue left = heap.create(ListValue.class);
            ListValue right = heap.create(ListValue.class);
            for (int number = 0; number < 20_000; number++) {
                left.push(End.LEFT, heap.slice("%016d".formatted(number)));
                right.push(End.RIGHT, heap.slice("%016d".formatted(number)));
            }
            assertThat(left.chunkCount()).isLessThanOrEqualTo(right.chunkCount() + 1);
            for (int number = 19_999; number >= 0; number--) {
                assertThat(left.get(0).toString()).isEqualTo("%016d".formatted(number));
                left.removeFrom(End.LEFT, 1);
            }
            assertThat(left.size()).isZero();
        }
    }

    private static void add(TestStorage heap, ListValue list, List<String> model) {
        String element = anyElement(heap.random);
        int index =
                List.of(0, model.size(), heap.random.nextInt(model.size() + 1)).get(heap.random.nextInt(3));
        if (index == 0 || index == model.size()) {
            list.push(index == 0 ? End.LEFT : End.RIGHT, heap.slice(element));
        } else {
            list.insert(index, heap.slice(element));
        }
        model.add(index, element);
    }

    private static void changeOrRemove(TestStorage heap, ListValue list, List<String> model) {
        End end = heap.random.nextBoolean() ? End.LEFT : End.RIGHT;
        List<String> fromEnd = end == End.LEFT ? model : model.reversed();
        int index = heap.random.nextInt(model.size());
        switch (heap.random.nextInt(3)) {
            case 0 -> {
                assertThat(list.get(index).toString()).isEqualTo(model.set(index, anyElement(heap.random)));
                list.set(index, heap.slice(model.get(index)));
            }
            case 1 -> {
                int count = Math.min(heap.random.nextInt(14), model.size());
                list.removeFrom(end, count);
                fromEnd.subList(0, count).clear();
            }
            default -> {
                String unwanted = model.get(index);
                ListWalk walk = list.walkFrom(end);
                for (Slice element = walk.next(); element != null; element = walk.next()) {
                    if (unwanted.contentEquals(element)) {
                        walk.remove();
                    }
                }
                model.removeIf(unwanted::equals);
            }
        }
    }

    private static List<String> elements(ListValue list, End from) {
        return Stream.generate(list.walkFrom(from)::next)
                .takeWhile(Objects::nonNull)
                .map(Slice::toString)
                .toList();
    }

    private static String anyElement(SplittableRandom random) {
        int length = random.nextInt(20) == 0 ? List.of(254, 255, 256, 5000).get(random.nextInt(4)) : random.nextInt(4);
        return Integer.toString(random.nextInt(10)).repeat(length) + "x".repeat(random.nextInt(2));
    }
}
