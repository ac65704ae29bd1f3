package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;

/** Expands {@link Lzf}, through a window that keeps as much of the output as a reference can reach. */
final class LzfDecoder {
    private static final int LOW_BITS = (1 << Lzf.LENGTH_SHIFT) - 1;
    private static final int WINDOW_BYTES = Lzf.MAX_DISTANCE + Lzf.BLOCK_BYTES;
    private static final int UNSOUND = -1;

    private final byte[] in = new byte[Lzf.BLOCK_BYTES + Lzf.SLACK_BYTES];
    private final byte[] window = new byte[WINDOW_BYTES + Lzf.SLACK_BYTES];
    private int written;

    /** Fills an empty buffer, and returns whether the input was sound and gave exactly this length. */
    boolean expand(Slice input, Buffer out, long length) {
        int position = 0;
        written = 0;
        while (position < input.length() && out.size() < length) {
            int left = input.length() - position;
            // A token that starts within the block can end after it.
            input.copyTo(position, in, 0, Math.min(left, Lzf.BLOCK_BYTES + Lzf.MAX_LITERALS));
            int start = written;
            int consumed = expandBlock(Math.min(left, Lzf.BLOCK_BYTES));
            if (consumed == UNSOUND || consumed > left) {
                return false;
            }
            position += consumed;
            out.put(window, start, written - start);
            if (written > Lzf.MAX_DISTANCE) {
                System.arraycopy(window, written - Lzf.MAX_DISTANCE, window, 0, Lzf.MAX_DISTANCE);
                written = Lzf.MAX_DISTANCE;
            }
        }
        return position == input.length() && out.size() == length;
    }

    /** Goes on until the block or the window ends, and returns how many bytes it has consumed. */
    private int expandBlock(int blockBytes) {
        int position = 0;
        int end = written;
        while (position < blockBytes && end < WINDOW_BYTES) {
            int control = Byte.toUnsignedInt(in[position++]);
            int length = control >>> Lzf.LENGTH_SHIFT;
            if (length == 0) {
                length = control + 1;
                Lzf.copy(in, position, window, end, length);
                position += length;
            } else {
                length += Lzf.LENGTH_BIAS + (length == Lzf.LONG_MATCH ? Byte.toUnsignedInt(in[position++]) : 0);
                int distance = ((control & LOW_BITS) << Byte.SIZE | Byte.toUnsignedInt(in[position++])) + 1;
                if (distance > end) {
                    return UNSOUND;
                }
                repeat(end - distance, end, length);
            }
            end += length;
        }
        written = end;
        return position;
    }

    /** A match may overlap itself. */
    private void repeat(int start, int target, int length) {
        if (target - start >= Long.BYTES) {
            Lzf.copy(window, start, window, target, length);
        } else {
            for (int index = 0; index < length; index++) {
                window[target + index] = window[start + index];
            }
        }
    }
}
