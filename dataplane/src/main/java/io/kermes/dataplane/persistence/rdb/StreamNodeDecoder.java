package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.type.stream.StreamId;
import java.io.IOException;
import java.util.List;

/**
 * Reads one node of a stream: a base id, and a listpack that starts with field names which its entries may share. Ids
 * are differences from the base, and deleted entries are still there, with a flag.
 */
final class StreamNodeDecoder implements AutoCloseable {
    private static final int DELETED = 1;
    private static final int SHARES_NAMES = 2;

    /** The flags and the two halves of the id. */
    private static final int ENTRY_HEADER_ELEMENTS = 3;

    /** Shared names could make a small node stand for gigabytes. Redis's default of 100 entries stays below this. */
    private static final int MAX_GROWTH = 128;

    private static final long ALWAYS_ALLOWED_BYTES = 16 << 20;

    private final Input input;
    private final Container listpack;
    private final Register word = new Register();
    private final WordList sharedNames = new WordList();
    private final WordList words = new WordList();
    private long allowedBytes;

    @FunctionalInterface
    interface EntryConsumer {
        void accept(StreamId id, List<Slice> words) throws DamagedFileException;
    }

    StreamNodeDecoder(Input input) {
        this.input = input;
        this.listpack = new ListpackCursor(input);
    }

    void read(EntryConsumer liveEntries) throws IOException {
        StreamId base = readBase();
        listpack.open();
        allowedBytes = ALWAYS_ALLOWED_BYTES + (long) MAX_GROWTH * listpack.sizeBytes();
        long liveLeft = listpack.nextNumber();
        long deletedLeft = listpack.nextNumber();
        readSharedNames();
        while (listpack.hasNext()) {
            long flags = listpack.nextNumber();
            StreamId id = new StreamId(base.ms() + listpack.nextNumber(), base.sequence() + listpack.nextNumber());
            readWords((flags & SHARES_NAMES) != 0);
            if ((flags & DELETED) != 0) {
                deletedLeft--;
            } else {
                liveLeft--;
                liveEntries.accept(id, words);
            }
        }
        input.require(liveLeft == 0 && deletedLeft == 0, "a stream's node miscounts its entries");
    }

    @Override
    public void close() {
        listpack.close();
        word.close();
        sharedNames.close();
        words.close();
    }

    private StreamId readBase() throws IOException {
        Slice id = input.string(word);
        input.require(id.length() == 2 * Long.BYTES, "a stream's node has no id");
        return new StreamId(Long.reverseBytes(id.wordAt(0)), Long.reverseBytes(id.wordAt(Long.BYTES)));
    }

    private void readSharedNames() throws DamagedFileException {
        sharedNames.clear();
        for (long left = listpack.nextNumber(); left > 0; left--) {
            sharedNames.append(listpack.next(word));
        }
        input.require(listpack.nextNumber() == 0, "a stream's node miscounts its names");
    }

    private void readWords(boolean sharesNames) throws DamagedFileException {
        long fields = sharesNames ? sharedNames.size() : listpack.nextNumber();
        input.require(fields > 0, "a stream's entry has no fields");
        words.clear();
        for (int field = 0; field < fields; field++) {
            words.append(sharesNames ? sharedNames.get(field) : listpack.next(word));
            words.append(listpack.next(word));
        }
        long elements = ENTRY_HEADER_ELEMENTS + (sharesNames ? fields : 1 + 2 * fields);
        input.require(listpack.nextNumber() == elements, "a stream's entry miscounts its fields");
        allowedBytes -= words.weightBytes();
        input.require(allowedBytes >= 0, "a stream's node expands to over " + MAX_GROWTH + " times its size");
    }
}
