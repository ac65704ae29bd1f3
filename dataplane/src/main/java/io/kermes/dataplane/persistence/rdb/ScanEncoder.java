package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.Members;

/** Writes a value in the order of a scan. That meets each element once, since only a write resizes a table. */
abstract class ScanEncoder<E, V extends Aggregate & Members<E>> extends AggregateEncoder<V> {
    private long cursor;

    ScanEncoder(Class<V> view, Encoding encoding) {
        super(view, encoding);
    }

    abstract void write(V value, E element, Buffer out);

    @Override
    final boolean step(V value, Buffer out) {
        cursor = value.scan(cursor, element -> {
            write(value, element, out);
            written++;
        });
        return cursor != 0;
    }
}
