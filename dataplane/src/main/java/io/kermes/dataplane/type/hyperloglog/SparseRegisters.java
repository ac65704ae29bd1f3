package io.kermes.dataplane.type.hyperloglog;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.StringJoiner;

/**
 * Registers as runs, while most are zero:
 *
 * <pre>
 * 00llllll           1 to 64 zeros
 * 01llllll llllllll  1 to 16,384 zeros
 * 1rrrrrll           1 to 4 registers of a rank from 1 to 32
 * </pre>
 */
final class SparseRegisters {
    static final int MAX_RANK = 32;

    private static final int MAX_SHORT_ZEROS = 64;
    private static final int MAX_RANKED_RUN = 4;
    /** How many runs around a change are tried for joining. Redis looks no further, and equal bytes need the same. */
    private static final int JOIN_ATTEMPTS = 5;

    private byte[] code;

    SparseRegisters(byte[] code) {
        this.code = code;
        int registers = 0;
        int at = 0;
        for (; at < code.length && at + bytesAt(at) <= code.length && registers <= Registers.COUNT; at += bytesAt(at)) {
            registers += lengthAt(at);
        }
        if (at != code.length || registers != Registers.COUNT) {
            throw new CorruptHyperLogLogException();
        }
    }

    static SparseRegisters empty() {
        return new SparseRegisters(encode(0, Registers.COUNT));
    }

    byte[] code() {
        return code;
    }

    void mergeInto(Registers registers) {
        int index = 0;
        for (int at = 0; at < code.length; index += lengthAt(at), at += bytesAt(at)) {
            for (int done = 0; rankAt(at) > 0 && done < lengthAt(at); done++) {
                registers.raise(index + done, rankAt(at));
            }
        }
    }

    /** The outcome of offering a register a rank. */
    enum Outcome {
        UNCHANGED,
        RAISED,
        DOES_NOT_FIT
    }

    Outcome raise(int index, int rank, long maxBytes) {
        int previous = 0;
        int at = 0;
        int first = 0;
        for (; first + lengthAt(at) <= index; first += lengthAt(at), at += bytesAt(at)) {
            previous = at;
        }
        int old = rankAt(at);
        if (old >= rank) {
            return Outcome.UNCHANGED;
        }
        if (rank > MAX_RANK) {
            return Outcome.DOES_NOT_FIT;
        }
        byte[] split =
                concat(encode(old, index - first), encode(rank, 1), encode(old, first + lengthAt(at) - 1 - index));
        int growth = split.length - bytesAt(at);
        if (growth > 0 && code.length + growth > maxBytes) {
            return Outcome.DOES_NOT_FIT;
        }
        replace(at, bytesAt(at), split);
        joinFrom(previous);
        return Outcome.RAISED;
    }

    /** As PFDEBUG DECODE shows them. */
    String describe() {
        StringJoiner runs = new StringJoiner(" ");
        for (int at = 0; at < code.length; at += bytesAt(at)) {
            runs.add((rankAt(at) > 0 ? "v:" + rankAt(at) + "," : bytesAt(at) == 1 ? "z:" : "Z:") + lengthAt(at));
        }
        return runs.toString();
    }

    private void joinFrom(int start) {
        int at = start;
        for (int attempt = 0; attempt < JOIN_ATTEMPTS && at + 1 < code.length; attempt++) {
            if (rankAt(at) > 0 && rankAt(at) == rankAt(at + 1) && lengthAt(at) + lengthAt(at + 1) <= MAX_RANKED_RUN) {
                replace(at, 2, encode(rankAt(at), lengthAt(at) + lengthAt(at + 1)));
            } else {
                at += bytesAt(at);
            }
        }
    }

    private void replace(int at, int bytes, byte[] replacement) {
        code = concat(Arrays.copyOf(code, at), replacement, Arrays.copyOfRange(code, at + bytes, code.length));
    }

    private int rankAt(int at) {
        return code[at] < 0 ? (code[at] >> 2 & 0x1F) + 1 : 0;
    }

    private int bytesAt(int at) {
        return (code[at] & 0xC0) == 0x40 ? 2 : 1;
    }

    private int lengthAt(int at) {
        if (code[at] < 0) {
            return (code[at] & 3) + 1;
        }
        return (bytesAt(at) == 1 ? code[at] : (code[at] & 0x3F) << Byte.SIZE | (code[at + 1] & 0xFF)) + 1;
    }

    private static byte[] encode(int rank, int length) {
        if (length == 0) {
            return new byte[0];
        }
        if (rank > 0) {
            return new byte[] {(byte) (0x80 | (rank - 1) << 2 | (length - 1))};
        }
        return length <= MAX_SHORT_ZEROS
                ? new byte[] {(byte) (length - 1)}
                : new byte[] {(byte) (0x40 | (length - 1) >> Byte.SIZE), (byte) (length - 1)};
    }

    private static byte[] concat(byte[] first, byte[] second, byte[] third) {
        return ByteBuffer.allocate(first.length + second.length + third.length)
                .put(first)
                .put(second)
                .put(third)
                .array();
    }
}
