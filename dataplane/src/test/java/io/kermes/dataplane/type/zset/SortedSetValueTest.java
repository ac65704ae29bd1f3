package io.kermes.dataplane.type.zset;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.TestStorage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SortedSetValueTest {
    private record Element(double score, String member) {
        static Element of(Scored scored) {
            return new Element(scored.score(), scored.member().toString());
        }
    }

    private static final Comparator<Element> ORDER =
            Comparator.comparingDouble(Element::score).thenComparing(Element::member);

    /** Enough elements for a tree of three levels, and then few enough for one leaf. */
    @Property(tries = 6, seed = "1")
    void agreesWithASortedListAsItGrowsAndShrinks(@ForAll long seed) {
        try (TestStorage heap = new TestStorage(seed)) {
            SortedSetValue set = heap.create(SortedSetValue.class);
            List<Element> model = new ArrayList<>();
            int distinctScores = List.of(1, 20, 100_000).get(heap.random.nextInt(3));
            boolean rising = heap.random.nextBoolean();
            for (int step = 1; step <= 5000 || !model.isEmpty(); step++) {
                if (step <= 5000 && (model.isEmpty() || heap.random.nextInt(30) > 0)) {
                    put(
                            heap,
                            set,
                            model,
                            new Element(
                                    (rising ? step : 0) + heap.random.nextInt(distinctScores) / 4.0,
                                    "m" + heap.random.nextInt(8000)));
                } else {
                    remove(heap, set, model);
                }
                checkSomeRange(heap, set, model);
                if (step % 500 == 0 || step == 60) {
                    heap.compact(set);
                    List<Element> all = new ArrayList<>();
                    heap.copyOf(set, SortedSetValue.class).forEach(element -> all.add(Element.of(element)));
                    assertThat(all).isEqualTo(model);
                }
            }
        }
    }

    private static void put(TestStorage heap, SortedSetValue set, List<Element> model, Element element) {
        model.removeIf(other -> other.member().equals(element.member()));
        int rank = ~Collections.binarySearch(model, element, ORDER);
        model.add(rank, element);
        Slice member = heap.slice(element.member());
        set.put(member, element.score());
        assertThat(set.rankOf(member, set.score(member))).isEqualTo(rank);
    }

    private static void remove(TestStorage heap, SortedSetValue set, List<Element> model) {
        int first = heap.random.nextInt(model.size());
        assertThat(set.remove(heap.slice(model.remove(first).member()))).isTrue();
        int count = Math.min(heap.random.nextInt(12), model.size() - first);
        set.removeRange(first, count);
        model.subList(first, first + count).clear();
    }

    private static void checkSomeRange(TestStorage heap, SortedSetValue set, List<Element> model) {
        assertThat(set.size()).isEqualTo(model.size());
        int first = heap.random.nextInt(model.size() + 1);
        List<Element> expected = model.subList(first, Math.min(first + heap.random.nextInt(8), model.size()));
        boolean descending = heap.random.nextBoolean();
        List<Element> visited = new ArrayList<>();
        set.visit(first, expected.size(), descending, element -> visited.add(Element.of(element)));
        assertThat(visited).isEqualTo(descending ? expected.reversed() : expected);
    }
}
