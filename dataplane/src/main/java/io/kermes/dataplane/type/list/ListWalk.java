package io.kermes.dataplane.type.list;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Packed;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A place between two elements of a list, which moves towards one end. Only its own removals may change the list. */
public final class ListWalk {
    private final End towards;
    private final Slice view = new Slice();
    final int startIndexInChunk;
    private ListValue list;
    int chunkIndex;
    long place;

    /** Starts in front of the element at {@code index}, which is from 0 to the size. */
    ListWalk(ListValue list, long index, End towards) {
        this.list = list;
        this.towards = towards;
        long size = list.size();
        long chunkStart = 0;
        if (Objects.checkIndex(index, size + 1) < size / 2) {
            while (index >= chunkStart + countOf(chunkIndex)) {
                chunkStart += countOf(chunkIndex++);
            }
        } else {
            chunkIndex = list.chunkCount() - 1;
            chunkStart = size - countOf(chunkIndex);
            while (index < chunkStart) {
                chunkStart -= countOf(--chunkIndex);
            }
        }
        this.startIndexInChunk = (int) (index - chunkStart);
        this.place = Packed.seek(list.chunk(chunkIndex), startIndexInChunk);
    }

    /** Null at the end. The next call reuses the slice. */
    public @Nullable Slice next() {
        return towards == End.RIGHT ? stepRight() : stepLeft();
    }

    /** Goes on in a new view of the same list, which may have moved but has not changed. */
    public void resumeIn(ListValue moved) {
        list = moved;
    }

    /** Removes the element that {@link #next()} last gave. */
    public void remove() {
        if (towards == End.RIGHT) {
            place = Packed.previous(list.chunk(chunkIndex), place);
        }
        long removed = place;
        place = Packed.onceRemoved(list.chunk(chunkIndex), removed);
        if (list.removeAt(chunkIndex, removed, 1)) {
            place = chunkIndex == list.chunkCount()
                    ? Packed.end(list.chunk(--chunkIndex))
                    : Packed.first(list.chunk(chunkIndex));
        }
    }

    private @Nullable Slice stepRight() {
        if (place == Packed.end(list.chunk(chunkIndex))) {
            if (chunkIndex == list.chunkCount() - 1) {
                return null;
            }
            place = Packed.first(list.chunk(++chunkIndex));
        }
        place = Packed.read(list.chunk(chunkIndex), place, view);
        return view;
    }

    private @Nullable Slice stepLeft() {
        if (Packed.isFirst(place)) {
            if (chunkIndex == 0) {
                return null;
            }
            place = Packed.end(list.chunk(--chunkIndex));
        }
        long chunk = list.chunk(chunkIndex);
        place = Packed.previous(chunk, place);
        return Packed.get(chunk, place, view);
    }

    private int countOf(int index) {
        return Packed.count(list.chunk(index));
    }
}
