package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.Aggregate;

/** Writes one value that has elements, in steps that it gathers into pieces. Subclasses keep positions, not views. */
abstract class AggregateEncoder<V extends Aggregate> implements Pieces {
    /** For the types that let the caller choose. */
    static final int ELEMENTS_PER_STEP = 16;

    final Encoding encoding;

    /** How many elements have been written. */
    long written;

    private final Class<V> view;

    AggregateEncoder(Class<V> view, Encoding encoding) {
        this.view = view;
        this.encoding = encoding;
    }

    /** Writes what precedes the elements. */
    void writeHead(V value, Buffer out) {
        LengthEncoder.write(value.size(), out);
    }

    /** Writes a few elements, and returns whether more follow. */
    abstract boolean step(V value, Buffer out);

    final Pieces begin(Entry entry, Buffer out) {
        writeHead(view.cast(entry.aggregate()), out);
        return this;
    }

    @Override
    public final boolean writeNext(Entry entry, Buffer out) {
        V value = view.cast(entry.aggregate());
        long enoughBytes = out.size() + ENOUGH_BYTES;
        long enoughElements = written + ENOUGH_ELEMENTS;
        while (step(value, out)) {
            if (out.size() >= enoughBytes || written >= enoughElements) {
                return true;
            }
        }
        return false;
    }
}
