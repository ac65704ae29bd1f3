package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import java.util.Arrays;

/**
 * Compresses to LZF, a series of literal runs and references to earlier bytes. The output depends on the input alone.
 *
 * <p>Strings take their positions from one running count, so whatever the table holds from earlier strings lies before
 * the start of the current one, and the table needs clearing only when the count would overflow.
 */
final class LzfEncoder {
    private static final int HASH_BITS = 13;
    private static final int HASH_MULTIPLIER = 0x9E3779B1;
    private static final int MAX_LITERALS = 32;
    private static final int MAX_DISTANCE = 8192;
    private static final int MAX_MATCH_BYTES = 264;

    /** The length code which says that a further byte adds to it. */
    private static final int LONG_MATCH = 7;

    /** The search takes longer strides for each so many bytes since a match, to get through noise quickly. */
    private static final int BYTES_PER_STRIDE = 32;

    private static final int MAX_STRIDE = 16;

    /** By the hash of four bytes, where they were last seen. */
    private final int[] positions = new int[1 << HASH_BITS];

    private int nextStart = 1;

    /** Appends the compressed form and returns true, or leaves the buffer as it was if that exceeds the limit. */
    boolean compress(Slice input, int limitBytes, Buffer out) {
        long mark = out.size();
        int encoded = writeMatches(input, out);
        int rest = input.length() - encoded;
        if (out.size() - mark + rest + Math.ceilDiv(rest, MAX_LITERALS) > limitBytes) {
            out.truncate(mark);
            return false;
        }
        writeLiterals(input, encoded, input.length(), out);
        return true;
    }

    /** Writes everything up to the end of the last match, and returns where that is. */
    private int writeMatches(Slice input, Buffer out) {
        int start = claimPositions(input.length());
        int encoded = 0;
        int index = 0;
        while (index <= input.length() - Integer.BYTES) {
            int word = (int) input.wordAt(index);
            int slot = (word * HASH_MULTIPLIER) >>> (Integer.SIZE - HASH_BITS);
            int earlier = positions[slot] - start;
            positions[slot] = start + index;
            if (earlier >= 0 && index - earlier <= MAX_DISTANCE && (int) input.wordAt(earlier) == word) {
                int length = matchLength(input, earlier, index);
                writeLiterals(input, encoded, index, out);
                writeReference(index - earlier, length, out);
                index += length;
                encoded = index;
            } else {
                index += Math.min(1 + (index - encoded) / BYTES_PER_STRIDE, MAX_STRIDE);
            }
        }
        return encoded;
    }

    private int claimPositions(int length) {
        if (length > Integer.MAX_VALUE - nextStart) {
            Arrays.fill(positions, 0);
            nextStart = 1;
        }
        nextStart += length;
        return nextStart - length;
    }

    private static int matchLength(Slice input, int earlier, int index) {
        int most = Math.min(MAX_MATCH_BYTES, input.length() - index);
        for (int length = Integer.BYTES; length < most; length += Long.BYTES) {
            long difference = input.wordAt(earlier + length) ^ input.wordAt(index + length);
            if (difference != 0) {
                return Math.min(length + Long.numberOfTrailingZeros(difference) / Byte.SIZE, most);
            }
        }
        return most;
    }

    private static void writeLiterals(Slice input, int from, int to, Buffer out) {
        for (int run = from; run < to; run += MAX_LITERALS) {
            int end = Math.min(run + MAX_LITERALS, to);
            out.putByte(end - run - 1);
            for (int index = run; index < end; index += Long.BYTES) {
                out.putWord(input.wordAt(index), Math.min(Long.BYTES, end - index));
            }
        }
    }

    private static void writeReference(int distance, int length, Buffer out) {
        int lengthCode = length - 2;
        int distanceCode = distance - 1;
        out.putByte(Math.min(lengthCode, LONG_MATCH) << 5 | distanceCode >>> Byte.SIZE);
        if (lengthCode >= LONG_MATCH) {
            out.putByte(lengthCode - LONG_MATCH);
        }
        out.putByte(distanceCode);
    }
}
