package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Memory;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.ValueType;

/** A value under construction, which no key holds yet. Closing it frees it, unless {@link Database#put} has taken it. */
public final class Draft<V extends Aggregate> implements AutoCloseable {
    private final Values values;
    private final V value;
    final ValueType type;
    private long cell;

    Draft(Values values, Class<V> view) {
        this.values = values;
        this.type = ValueType.of(view);
        this.cell = values.storage.allocator().allocate(Long.BYTES);
        this.value = view.cast(type.view(values.storage, cell));
        value.create();
    }

    public V value() {
        return value;
    }

    /** Gives the value away: its root goes to another cell. */
    void moveTo(long otherCell) {
        Memory.putLong(otherCell, Memory.getLong(cell));
        releaseCell();
    }

    @Override
    public void close() {
        if (cell != 0) {
            values.freeAggregate(type, cell);
            releaseCell();
        }
    }

    private void releaseCell() {
        values.storage.allocator().free(cell);
        cell = 0;
    }
}
