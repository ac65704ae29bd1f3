package io.kermes.dataplane.resp;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The words of one request, as views of the buffer it arrived in. Reused from one request to the next. */
public final class Arguments implements AutoCloseable {
    /** Later words are kept as offsets off the heap, so a request of millions of words needs no more Java heap. */
    private static final int POOLED_SLICES = 32;

    private static final int KEPT_BYTES = 4096;

    private final Slice[] pooled = new Slice[POOLED_SLICES];
    private final Buffer spilled = new Buffer();
    private final Buffer ownBytes = new Buffer();
    private Buffer source = ownBytes;
    private int count;

    public Arguments() {
        Arrays.setAll(pooled, _ -> new Slice());
    }

    public int count() {
        return count;
    }

    public Slice get(int index) {
        if (Objects.checkIndex(index, count) < POOLED_SLICES) {
            return pooled[index];
        }
        long place = spilled.wordAt((long) (index - POOLED_SLICES) * Long.BYTES);
        return source.slice(place >>> Integer.SIZE, (int) place);
    }

    public List<Slice> listFrom(int first) {
        List<Slice> words = new ArrayList<>(Math.max(count - first, 0));
        for (int index = first; index < count; index++) {
            words.add(get(index));
        }
        return words;
    }

    /** Replaces the words with copies of these, which must not be its own. */
    public void assign(List<Slice> words) {
        long totalBytes = 0;
        for (Slice word : words) {
            totalBytes += word.length();
        }
        Buffer bytes = startOwned(totalBytes);
        for (Slice word : words) {
            int offset = Math.toIntExact(bytes.size());
            bytes.put(word);
            add(offset, word.length());
        }
    }

    @Override
    public void close() {
        count = 0;
        spilled.close();
        ownBytes.close();
    }

    /** For parsers: forgets the words. Those that are added next are in this buffer, which must then not grow. */
    public void start(Buffer newSource) {
        if (count > POOLED_SLICES) {
            spilled.reset(KEPT_BYTES);
        }
        if (source != newSource) {
            ownBytes.reset(KEPT_BYTES);
            source = newSource;
        }
        count = 0;
    }

    /** For words that must be copied. The returned buffer takes {@code maxBytes} without moving. */
    Buffer startOwned(long maxBytes) {
        start(ownBytes);
        ownBytes.reset(KEPT_BYTES);
        ownBytes.reserve(maxBytes);
        return ownBytes;
    }

    /** For parsers. The offset is under 4 GB. */
    public void add(long offset, int length) {
        if (count < POOLED_SLICES) {
            source.slice(offset, length, pooled[count]);
        } else {
            spilled.putWord(offset << Integer.SIZE | length, Long.BYTES);
        }
        count++;
    }
}
