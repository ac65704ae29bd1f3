package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.type.stream.StreamEntries;
import io.kermes.dataplane.type.stream.StreamEntry;
import io.kermes.dataplane.type.stream.StreamId;

/**
 * Writes one chunk of a stream as a node: its first id, and a listpack. That starts with the first entry's field names,
 * which entries with the same names leave out. Ids are differences from the first.
 */
final class StreamNodeEncoder {
    private static final int OWN_NAMES = 0;
    private static final int SHARED_NAMES = 2;

    /** The flags, and the two halves of the id. */
    private static final int ENTRY_HEAD_ELEMENTS = 3;

    private final StringEncoder strings;
    private final ListpackEncoder listpack;

    StreamNodeEncoder(StringEncoder strings, ListpackEncoder listpack) {
        this.strings = strings;
        this.listpack = listpack;
    }

    /** Big-endian, so that ids sort as their bytes do. */
    static void writeRawId(StreamId id, Buffer out) {
        out.putWord(Long.reverseBytes(id.ms()), Long.BYTES);
        out.putWord(Long.reverseBytes(id.sequence()), Long.BYTES);
    }

    void write(StreamEntries entries, int chunk, Buffer out) {
        StreamEntry first = entries.firstOfChunk(chunk);
        LengthEncoder.write(2L * Long.BYTES, out);
        writeRawId(first.id(), out);
        listpack.start();
        listpack.add(entries.sizeOfChunk(chunk));
        listpack.add(0); // None is marked as deleted.
        listpack.add(first.wordCount() / 2);
        first.forEachName(listpack::add);
        listpack.add(0); // Ends a walk backwards.
        entries.visitChunk(chunk, entry -> add(entry, first));
        listpack.finish(strings, out);
    }

    private void add(StreamEntry entry, StreamEntry first) {
        boolean sharesNames = entry.hasNamesOf(first);
        int fields = entry.wordCount() / 2;
        listpack.add(sharesNames ? SHARED_NAMES : OWN_NAMES);
        listpack.add(entry.id().ms() - first.id().ms());
        listpack.add(entry.id().sequence() - first.id().sequence());
        if (sharesNames) {
            entry.forEachValue(listpack::add);
        } else {
            listpack.add(fields);
            entry.forEachWord(listpack::add);
        }
        listpack.add(ENTRY_HEAD_ELEMENTS + (sharesNames ? fields : 1L + entry.wordCount()));
    }
}
