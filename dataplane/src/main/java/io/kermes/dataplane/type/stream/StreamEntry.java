package io.kermes.dataplane.type.stream;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Records;
import java.util.function.Consumer;

/** A view of one entry, good until its stream's entries next change. */
public final class StreamEntry {
    private final StreamId id;
    private final int fieldCount;

    /** Zero if each name stands before its value. */
    private final long sharedNames;

    private final long ownWords;

    StreamEntry(StreamId id, int fieldCount, long sharedNames, long ownWords) {
        this.id = id;
        this.fieldCount = fieldCount;
        this.sharedNames = sharedNames;
        this.ownWords = ownWords;
    }

    public StreamId id() {
        return id;
    }

    /** Twice the number of fields. */
    public int wordCount() {
        return 2 * fieldCount;
    }

    /** Gives each name and then its value, in a slice that is reused. */
    public void forEachWord(Consumer<Slice> visitor) {
        Slice view = new Slice();
        long name = sharedNames;
        long word = ownWords;
        for (int index = 0; index < wordCount(); index++) {
            if (sharedNames != 0 && index % 2 == 0) {
                visitor.accept(Records.key(name, view));
                name = Records.afterKey(name);
            } else {
                visitor.accept(Records.key(word, view));
                word = Records.afterKey(word);
            }
        }
    }
}
