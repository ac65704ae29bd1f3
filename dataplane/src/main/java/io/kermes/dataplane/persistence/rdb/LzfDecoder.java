package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;

/** Expands LZF: runs of literal bytes, and references back into what has been written. Both are copied by the word. */
final class LzfDecoder {
    private static final int LENGTH_SHIFT = 5;
    private static final int LOW_BITS = (1 << LENGTH_SHIFT) - 1;
    private static final int LONG_MATCH = 7;
    private static final int SHORTEST_MATCH_BIAS = 2;

    private LzfDecoder() {}

    /** Fills an empty buffer, and returns whether the input was sound and gave exactly this length. */
    static boolean expand(Buffer in, Buffer out, long length) {
        long position = 0;
        while (position < in.size() && out.size() < length) {
            int control = in.byteAt(position++);
            int matchBytes = control >>> LENGTH_SHIFT;
            int operandBytes = matchBytes == 0 ? control + 1 : matchBytes == LONG_MATCH ? 2 : 1;
            if (operandBytes > in.size() - position) {
                return false;
            }
            if (matchBytes == 0) {
                copy(in, position, operandBytes, out);
            } else {
                matchBytes += SHORTEST_MATCH_BIAS + (matchBytes == LONG_MATCH ? in.byteAt(position) : 0);
                int distance = ((control & LOW_BITS) << Byte.SIZE | in.byteAt(position + operandBytes - 1)) + 1;
                if (distance > out.size()) {
                    return false;
                }
                repeat(out, out.size() - distance, matchBytes);
            }
            position += operandBytes;
        }
        return position == in.size() && out.size() == length;
    }

    /** A match may overlap itself. Its pattern is doubled until a whole word of it is there to read. */
    private static void repeat(Buffer out, long start, int bytes) {
        int left = bytes;
        while (left > 0 && out.size() - start < Long.BYTES) {
            int piece = (int) Math.min(left, out.size() - start);
            out.putWord(out.wordAt(start), piece);
            left -= piece;
        }
        copy(out, start, left, out);
    }

    private static void copy(Buffer from, long start, int bytes, Buffer out) {
        for (int done = 0; done < bytes; done += Long.BYTES) {
            out.putWord(from.wordAt(start + done), Math.min(bytes - done, Long.BYTES));
        }
    }
}
