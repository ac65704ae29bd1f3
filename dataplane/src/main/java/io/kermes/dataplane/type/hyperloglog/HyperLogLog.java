package io.kermes.dataplane.type.hyperloglog;

import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A HyperLogLog being read or changed.
 *
 * <pre>
 * "HYLL" | 0 for dense or 1 for sparse | 3 unused bytes | cached count, little-endian, top bit set if stale | registers
 * </pre>
 *
 * A dense one is changed where it lies. A sparse one is changed in a copy, which {@link #newString()} gives.
 */
public final class HyperLogLog {
    private static final int HEADER_BYTES = 16;
    private static final int ENCODING = 4;
    private static final int CACHE = 8;
    private static final int DENSE = 0;
    private static final int SPARSE = 1;
    private static final String MAGIC = "HYLL";

    private final Scratch scratch;
    private final Slice original;
    /** The header, and for a dense one the registers after it. */
    private Slice string;

    private @Nullable SparseRegisters sparse;

    /** The string must have passed {@link #isOne}. */
    public HyperLogLog(Slice string, Scratch scratch) {
        this.scratch = scratch;
        this.original = string;
        this.string = string;
        this.sparse = string.byteAt(ENCODING) == SPARSE
                ? new SparseRegisters(registerBytes().toArray())
                : null;
    }

    public static HyperLogLog empty(Scratch scratch) {
        Slice header = scratch.of(MAGIC + (char) SPARSE + "\0".repeat(HEADER_BYTES - ENCODING - 1));
        return new HyperLogLog(withRegisters(header, SparseRegisters.empty().code(), scratch), scratch);
    }

    public static boolean isOne(Slice string) {
        return string.length() >= HEADER_BYTES
                && MAGIC.contentEquals(string.subSequence(0, ENCODING))
                && (string.byteAt(ENCODING) == SPARSE
                        || (string.byteAt(ENCODING) == DENSE
                                && string.length() == HEADER_BYTES + DenseRegisters.BYTES));
    }

    /** Negative if it is stale. */
    public static long cachedCount(Slice string) {
        return string.wordAt(CACHE);
    }

    public static void cacheCount(Slice string, long count) {
        for (int index = 0; index < Long.BYTES; index++) {
            string.setByte(CACHE + index, (int) (count >>> (index * Byte.SIZE)));
        }
    }

    public boolean isDense() {
        return sparse == null;
    }

    /** Returns whether the estimate may have changed. */
    public boolean add(Slice element, long maxSparseBytes) {
        long hash = Registers.hash(element);
        return raise(Registers.indexOf(hash), Registers.rankOf(hash), maxSparseBytes);
    }

    public void addAll(Registers registers, long maxSparseBytes) {
        for (int index = 0; index < Registers.COUNT; index++) {
            if (registers.get(index) > 0) {
                raise(index, registers.get(index), maxSparseBytes);
            }
        }
    }

    public void mergeInto(Registers registers) {
        if (sparse != null) {
            sparse.mergeInto(registers);
            return;
        }
        Slice packed = registerBytes();
        for (int index = 0; index < Registers.COUNT; index++) {
            registers.raise(index, DenseRegisters.get(packed, index));
        }
    }

    public void makeDense() {
        if (sparse != null) {
            Registers registers = new Registers();
            sparse.mergeInto(registers);
            sparse = null;
            string = withRegisters(string, new byte[DenseRegisters.BYTES], scratch);
            string.setByte(ENCODING, DENSE);
            addAll(registers, 0);
        }
    }

    public void markCountStale() {
        cacheCount(string, cachedCount(string) | Long.MIN_VALUE);
    }

    /** What to store, or null if the original string holds every change. */
    public @Nullable Slice newString() {
        if (sparse != null) {
            return withRegisters(string, sparse.code(), scratch);
        }
        return string == original ? null : string;
    }

    /** The runs of a sparse one. */
    public String describeRuns() {
        return Objects.requireNonNull(sparse).describe();
    }

    private boolean raise(int index, int rank, long maxSparseBytes) {
        if (sparse != null) {
            SparseRegisters.Outcome outcome = sparse.raise(index, rank, maxSparseBytes - HEADER_BYTES);
            if (outcome != SparseRegisters.Outcome.DOES_NOT_FIT) {
                return outcome == SparseRegisters.Outcome.RAISED;
            }
            makeDense();
        }
        Slice packed = registerBytes();
        boolean higher = rank > DenseRegisters.get(packed, index);
        if (higher) {
            DenseRegisters.set(packed, index, rank);
        }
        return higher;
    }

    private Slice registerBytes() {
        return string.subSequence(HEADER_BYTES, string.length());
    }

    private static Slice withRegisters(Slice header, byte[] registers, Scratch scratch) {
        Slice string = scratch.allocate(HEADER_BYTES + registers.length);
        string.write(0, header.subSequence(0, HEADER_BYTES));
        string.write(HEADER_BYTES, registers);
        return string;
    }
}
