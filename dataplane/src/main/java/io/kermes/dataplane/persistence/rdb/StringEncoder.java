package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;

/** Writes a string in the shortest of its forms: as an integer, compressed, or as it is. */
final class StringEncoder {
    private static final int MAX_UNCOMPRESSED_BYTES = 20;

    /** Enough to pay for the longer header. */
    private static final int MIN_SAVED_BYTES = 4;

    private final LzfEncoder lzf = new LzfEncoder();
    private boolean compressing;

    void setCompressing(boolean isCompressing) {
        compressing = isCompressing;
    }

    void write(Slice string, Buffer out) {
        boolean written = string.length() <= MAX_UNCOMPRESSED_BYTES
                ? writeAsInteger(string, out)
                : compressing && writeCompressed(string, out);
        if (!written) {
            LengthEncoder.write(string.length(), out);
            out.put(string);
        }
    }

    void write(String text, Buffer out) {
        try (Scratch scratch = new Scratch()) {
            write(scratch.of(text), out);
        }
    }

    private static boolean writeAsInteger(Slice string, Buffer out) {
        long value = Integers.parse(string, Long.MAX_VALUE);
        if (value == (byte) value) {
            out.putWord(LengthTag.INT_8 | value << Byte.SIZE, 1 + Byte.BYTES);
        } else if (value == (short) value) {
            out.putWord(LengthTag.INT_16 | value << Byte.SIZE, 1 + Short.BYTES);
        } else if (value == (int) value) {
            out.putWord(LengthTag.INT_32 | value << Byte.SIZE, 1 + Integer.BYTES);
        }
        return value == (int) value;
    }

    private boolean writeCompressed(Slice string, Buffer out) {
        long start = out.size();
        if (!lzf.compress(string, string.length() - MIN_SAVED_BYTES, out)) {
            return false;
        }
        long end = out.size();
        out.putByte(LengthTag.COMPRESSED);
        LengthEncoder.write(end - start, out);
        LengthEncoder.write(string.length(), out);
        out.moveTailTo(start, (int) (out.size() - end));
        return true;
    }
}
