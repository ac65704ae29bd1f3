package io.kermes.dataplane.type.zset;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Packed;
import io.kermes.dataplane.type.Storage;
import java.util.function.Consumer;

/**
 * A small sorted set: members and scores in turn, in order, in a {@link Packed} block. A score is its big-endian bits
 * without trailing zero bytes, so a small whole number takes two or three.
 */
final class PackedScores {
    private PackedScores() {}

    static int size(long block) {
        return Packed.count(block) / 2;
    }

    /** The element whose member is at this place. */
    static Scored get(long block, long place, Scored view) {
        read(block, place, view);
        return view;
    }

    static int countBelow(long block, Cut cut, Scored view) {
        int size = size(block);
        long place = Packed.first(block);
        for (int count = 0; count < size; count++) {
            place = read(block, place, view);
            if (!cut.isAbove(view.score, view.member)) {
                return count;
            }
        }
        return size;
    }

    /** Returns where the block now is. */
    static long insert(Storage storage, long block, Slice member, double score) {
        long place = firstAbove(block, Cut.justBelow(score, member));
        long bits = Double.doubleToRawLongBits(score);
        Buffer bytes = storage.scoreBytes();
        bytes.truncate(0);
        bytes.putWord(Long.reverseBytes(bits), Long.BYTES - Long.numberOfTrailingZeros(bits) / Byte.SIZE);
        return storage.packed().insert(block, place, member, bytes.slice(0, (int) bytes.size()));
    }

    static void visit(long block, int first, int count, boolean descending, Scored view, Consumer<Scored> visitor) {
        long place = Packed.seek(block, 2 * (descending ? first + count : first));
        for (int left = count; left > 0; left--) {
            place = descending ? Packed.previous(block, Packed.previous(block, place)) : place;
            long next = read(block, place, view);
            visitor.accept(view);
            place = descending ? place : next;
        }
    }

    private static long firstAbove(long block, Cut cut) {
        Scored view = new Scored();
        long end = Packed.end(block);
        for (long place = Packed.first(block); place < end; ) {
            long next = read(block, place, view);
            if (!cut.isAbove(view.score, view.member)) {
                return place;
            }
            place = next;
        }
        return end;
    }

    /** As {@link #get}, but returns the next member's place. */
    private static long read(long block, long place, Scored view) {
        long next = Packed.read(block, Packed.next(block, place), view.member);
        view.score = Double.longBitsToDouble(Long.reverseBytes(view.member.wordAt(0)));
        Packed.get(block, place, view.member);
        return next;
    }
}
