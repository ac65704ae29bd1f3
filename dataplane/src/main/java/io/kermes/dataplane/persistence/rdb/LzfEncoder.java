package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import java.util.Arrays;

/**
 * Compresses to {@link Lzf}. The output depends on the input alone.
 *
 * <p>Blocks take their positions from one running count, so whatever the table holds from earlier blocks lies before
 * the start of the current one, and the table needs clearing only when the count would overflow.
 */
final class LzfEncoder {
    private static final int HASH_BITS = 12;
    private static final int HASH_MULTIPLIER = 0x9E3779B1;
    private static final int MAX_MATCH_BYTES = 264;

    /** The search takes longer strides for each 32 bytes since a match, to get through noise quickly. */
    private static final int STRIDE_SHIFT = 5;

    /** By the hash of four bytes, where they were last seen. */
    private final int[] positions = new int[1 << HASH_BITS];

    private final byte[] in = new byte[Lzf.BLOCK_BYTES + Lzf.SLACK_BYTES];
    private final byte[] out = new byte[Lzf.BLOCK_BYTES + Lzf.BLOCK_BYTES / Lzf.MAX_LITERALS + Lzf.SLACK_BYTES];
    private int nextStart = 1;

    /** Appends the compressed form and returns true, or leaves the buffer as it was if that exceeds the limit. */
    boolean compress(Slice input, int limitBytes, Buffer target) {
        long mark = target.size();
        for (int done = 0; done < input.length(); done += Lzf.BLOCK_BYTES) {
            int length = Math.min(input.length() - done, Lzf.BLOCK_BYTES);
            input.copyTo(done, in, 0, length);
            int written = compressBlock(length);
            if (target.size() - mark + written > limitBytes) {
                target.truncate(mark);
                return false;
            }
            target.put(out, 0, written);
        }
        return true;
    }

    private int compressBlock(int length) {
        int start = claimPositions(length);
        int encoded = 0;
        int written = 0;
        int index = 0;
        while (index <= length - Integer.BYTES) {
            int word = (int) Lzf.wordAt(in, index);
            int slot = (word * HASH_MULTIPLIER) >>> (Integer.SIZE - HASH_BITS);
            int earlier = positions[slot] - start;
            positions[slot] = start + index;
            // The bytes are compared first: whether a position is stale cannot be predicted, but a mismatch can.
            if ((int) Lzf.wordAt(in, earlier & (Lzf.BLOCK_BYTES - 1)) == word
                    && earlier >= 0
                    && index - earlier <= Lzf.MAX_DISTANCE) {
                int matched = matchLength(earlier, index, length);
                written = writeReference(index - earlier, matched, writeLiterals(encoded, index, written));
                index += matched;
                encoded = index;
            } else {
                index += 1 + ((index - encoded) >> STRIDE_SHIFT);
            }
        }
        return writeLiterals(encoded, length, written);
    }

    private int claimPositions(int length) {
        if (length > Integer.MAX_VALUE - nextStart) {
            Arrays.fill(positions, 0);
            nextStart = 1;
        }
        nextStart += length;
        return nextStart - length;
    }

    private int matchLength(int earlier, int index, int end) {
        int most = Math.min(MAX_MATCH_BYTES, end - index);
        for (int length = Integer.BYTES; length < most; length += Long.BYTES) {
            long difference = Lzf.wordAt(in, earlier + length) ^ Lzf.wordAt(in, index + length);
            if (difference != 0) {
                return Math.min(length + Long.numberOfTrailingZeros(difference) / Byte.SIZE, most);
            }
        }
        return most;
    }

    private int writeLiterals(int from, int to, int written) {
        int end = written;
        for (int run = from; run < to; run += Lzf.MAX_LITERALS) {
            int length = Math.min(to - run, Lzf.MAX_LITERALS);
            out[end] = (byte) (length - 1);
            Lzf.copy(in, run, out, end + 1, length);
            end += 1 + length;
        }
        return end;
    }

    private int writeReference(int distance, int length, int written) {
        int lengthCode = length - Lzf.LENGTH_BIAS;
        int distanceCode = distance - 1;
        int last = written + (lengthCode >= Lzf.LONG_MATCH ? 2 : 1);
        out[written] = (byte) (Math.min(lengthCode, Lzf.LONG_MATCH) << Lzf.LENGTH_SHIFT | distanceCode >>> Byte.SIZE);
        out[written + 1] = (byte) (lengthCode - Lzf.LONG_MATCH);
        out[last] = (byte) distanceCode;
        return last + 1;
    }
}
