package io.kermes.dataplane.type;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Allocator;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SplittableRandom;

/** A heap for testing one type of value, with the checks that every type must pass. */
public final class TestStorage implements AutoCloseable {
    public final SplittableRandom random;
    public final Storage storage;

    private final Allocator allocator = new Allocator(1L << 30, false);
    private final Scratch scratch = new Scratch();
    private final Map<Aggregate, Long> cells = new LinkedHashMap<>();

    public TestStorage(long seed) {
        this.random = new SplittableRandom(seed);
        this.storage = Storage.over(allocator, random.split());
    }

    public <V extends Aggregate> V create(Class<V> view) {
        V value = inFreshCell(view);
        value.create();
        return value;
    }

    public <V extends Aggregate> V copyOf(V original, Class<V> view) {
        V copy = inFreshCell(view);
        copy.createCopyOf(original);
        return copy;
    }

    public Slice slice(String text) {
        return scratch.of(text);
    }

    public void compact(Aggregate value) {
        allocator.beginNeedlessCompaction();
        long cursor = 0;
        do {
            cursor = value.compact(cursor);
        } while (cursor != 0);
        allocator.endCompaction();
    }

    /** Frees every value, and checks that nothing leaked. */
    @Override
    public void close() {
        try (allocator;
                scratch) {
            cells.forEach((value, cell) -> {
                while (value.freeSome()) {}
                allocator.free(cell);
            });
            assertThat(allocator.usedBytes()).as("leaked bytes").isZero();
        }
    }

    private <V extends Aggregate> V inFreshCell(Class<V> view) {
        long cell = allocator.allocate(Long.BYTES);
        V value = view.cast(ValueType.of(view).view(storage, cell));
        cells.put(value, cell);
        return value;
    }
}
