package io.kermes.dataplane.memory;

/** The C library's heap, for native code that asks us for its memory. Its blocks may be viewed as {@link Slice}s. */
public final class ForeignHeap {
    private ForeignHeap() {}

    /** As C's {@code realloc}, but that a size of 0 always frees. */
    public static long resize(long address, long bytes) {
        if (address != 0) {
            MemoryChecker.freed(address);
        }
        if (bytes == 0) {
            Libc.free(address);
            return 0;
        }
        long moved = Libc.realloc(address, bytes);
        MemoryChecker.allocated(moved, bytes);
        return moved;
    }
}
