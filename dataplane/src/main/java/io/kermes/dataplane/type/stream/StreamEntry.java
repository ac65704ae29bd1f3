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

    public void forEachName(Consumer<Slice> visitor) {
        Slice view = new Slice();
        long name = firstName();
        for (int index = 0; index < fieldCount; index++, name = nameAfter(name)) {
            visitor.accept(Records.key(name, view));
        }
    }

    public void forEachValue(Consumer<Slice> visitor) {
        Slice view = new Slice();
        long word = ownWords;
        for (int index = 0; index < fieldCount; index++) {
            long value = sharedNames != 0 ? word : Records.afterKey(word);
            visitor.accept(Records.key(value, view));
            word = Records.afterKey(value);
        }
    }

    /** Whether both have the same names in the same order. */
    public boolean hasNamesOf(StreamEntry other) {
        if (fieldCount != other.fieldCount) {
            return false;
        }
        Slice view = new Slice();
        long name = firstName();
        Slice otherView = new Slice();
        long otherName = other.firstName();
        for (int index = 0; index < fieldCount && name != otherName; index++) {
            if (!Records.key(name, view).contentEquals(Records.key(otherName, otherView))) {
                return false;
            }
            name = nameAfter(name);
            otherName = other.nameAfter(otherName);
        }
        return true;
    }

    private long firstName() {
        return sharedNames != 0 ? sharedNames : ownWords;
    }

    private long nameAfter(long name) {
        return sharedNames != 0 ? Records.afterKey(name) : Records.afterKey(Records.afterKey(name));
    }
}
