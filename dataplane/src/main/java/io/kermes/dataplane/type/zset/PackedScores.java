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
    static Scored read(long block, long place, Scored view) {
        Packed.get(block, Packed.next(block, place), view.member);
        view.score = Double.longBitsToDouble(Long.reverseBytes(view.member.wordAt(0)));
        Packed.get(block, place, view.member);
        return view;
    }

    static int countBelow(long block, Cut cut, Scored view) {
        int count = 0;
        for (long place = Packed.first(block); place < Packed.end(block); place = Packed.skip(block, place, 2)) {
            if (!cut.isAbove(read(block, place, view).score, view.member)) {
                break;
            }
            count++;
        }
        return count;
    }

    /** Returns where the block now is. */
    static long insert(Storage storage, long block, Slice member, double score) {
        int rank = countBelow(block, Cut.justBelow(score, member), new Scored());
        long bits = Double.doubleToRawLongBits(score);
        Buffer bytes = storage.scoreBytes();
        bytes.truncate(0);
        bytes.putWord(Long.reverseBytes(bits), Long.BYTES - Long.numberOfTrailingZeros(bits) / Byte.SIZE);
        return storage.packed().insert(block, Packed.seek(block, 2 * rank), member, bytes.slice(0, (int) bytes.size()));
    }

    static void visit(long block, int first, int count, boolean descending, Scored view, Consumer<Scored> visitor) {
        long place = Packed.seek(block, 2 * (descending ? first + count : first));
        for (int left = count; left > 0; left--) {
            place = descending ? Packed.previous(block, Packed.previous(block, place)) : place;
            visitor.accept(read(block, place, view));
            place = descending ? place : Packed.skip(block, place, 2);
        }
    }
}
