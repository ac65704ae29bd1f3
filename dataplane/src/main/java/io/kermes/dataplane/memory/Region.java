package io.kermes.dataplane.memory;

/**
 * A reserved range of address space, committed from the bottom as it is needed.
 *
 * <p>It asks for huge pages, which spare a lookup in a large table most of its TLB misses. A server that forks cannot
 * afford them, since each copy-on-write would copy 2 MB; this one never forks.
 */
final class Region implements AutoCloseable {
    static final int HUGE_PAGE_BYTES = 2 << 20;

    private static final int COMMIT_STEP_BYTES = 16 << 20;

    private final long mapping;
    private final long mappingBytes;
    private final long base;
    private final boolean hugePages;
    private long committedBytes;

    Region(long capacityBytes, boolean hugePages) {
        this.mappingBytes = capacityBytes + HUGE_PAGE_BYTES + COMMIT_STEP_BYTES;
        this.mapping = Libc.reserve(mappingBytes);
        this.base = Math.ceilDiv(mapping, HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES;
        this.hugePages = hugePages;
        Libc.adviseHugePages(mapping, mappingBytes, hugePages);
    }

    long base() {
        return base;
    }

    /** Commits strictly more than {@code bytes}, so that {@link Memory#touch} may overshoot the last block. */
    void commitBeyond(long bytes) {
        if (bytes >= committedBytes) {
            long wantedBytes = (bytes / COMMIT_STEP_BYTES + 1) * COMMIT_STEP_BYTES;
            Libc.commit(base + committedBytes, wantedBytes - committedBytes);
            committedBytes = wantedBytes;
        }
    }

    void allowHugePage(int index, boolean allowed) {
        if (hugePages) {
            Libc.adviseHugePages(base + (long) index * HUGE_PAGE_BYTES, HUGE_PAGE_BYTES, allowed);
        }
    }

    @Override
    public void close() {
        MemoryChecker.unmapped(mapping, mappingBytes);
        Libc.unmap(mapping, mappingBytes);
    }
}
