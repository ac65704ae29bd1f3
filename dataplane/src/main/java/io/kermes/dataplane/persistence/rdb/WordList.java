package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import java.util.AbstractList;
import java.util.RandomAccess;

/** Copies of strings, off the heap, since a stream's entry can have millions. */
final class WordList extends AbstractList<Slice> implements RandomAccess, AutoCloseable {
    private final Buffer bytes = new Buffer();
    private final Buffer ends = new Buffer();

    void append(Slice word) {
        bytes.put(word);
        ends.putWord(bytes.size(), Long.BYTES);
    }

    /** Each word counts for more than its bytes, so that empty ones count too. */
    long weightBytes() {
        return bytes.size() + size();
    }

    @Override
    public Slice get(int index) {
        long start = index == 0 ? 0 : endOf(index - 1);
        return bytes.slice(start, (int) (endOf(index) - start));
    }

    @Override
    public int size() {
        return (int) (ends.size() / Long.BYTES);
    }

    @Override
    public void clear() {
        bytes.reset(Register.KEPT_BYTES);
        ends.reset(Register.KEPT_BYTES);
    }

    @Override
    public void close() {
        bytes.close();
        ends.close();
    }

    private long endOf(int index) {
        return ends.wordAt((long) index * Long.BYTES);
    }
}
