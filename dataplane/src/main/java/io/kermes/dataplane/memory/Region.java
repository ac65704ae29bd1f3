package io.kermes.dataplane.memory;

import java.util.concurrent.Executor;
import java.util.concurrent.Executors;

/**
 * A reserved range of address space, committed from the bottom as it is needed.
 *
 * <p>It asks for huge pages, which spare a lookup in a large table most of its TLB misses. A server that forks cannot
 * afford them, since each copy-on-write would copy 2 MB; this one never forks.
 */
final class Region implements AutoCloseable {
    static final int HUGE_PAGE_BYTES = 2 << 20;

    private static final int COMMIT_STEP_BYTES = 16 << 20;

    /** Clearing fresh pages is a third of a bulk load, so beyond this size another thread does it, a little ahead. */
    private static final long POPULATES_FROM_BYTES = 128 << 20;

    private static final long POPULATED_AHEAD_BYTES = 2L * HUGE_PAGE_BYTES;
    private static final int LOOKS_UNTIL_REST = 10;
    private static final Executor POPULATOR = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("populate").daemon().factory());

    private final long mapping;
    private final long mappingBytes;
    private final long base;
    private final boolean hugePages;
    private long committedBytes;
    private long populatedBytes = POPULATES_FROM_BYTES;

    /** Zero while nothing is resident ahead. */
    private int looksUntilRest;

    Region(long capacityBytes, boolean hugePages) {
        this.mappingBytes = capacityBytes + HUGE_PAGE_BYTES + 2L * COMMIT_STEP_BYTES;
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
        long aheadBytes = Math.ceilDiv(bytes, HUGE_PAGE_BYTES) * HUGE_PAGE_BYTES + POPULATED_AHEAD_BYTES;
        commit(aheadBytes);
        if (aheadBytes > populatedBytes) {
            // Not the pages in use: a large block's may never be touched.
            long start = Math.max(populatedBytes, aheadBytes - POPULATED_AHEAD_BYTES);
            POPULATOR.execute(() -> Libc.populate(base + start, aheadBytes - start));
            populatedBytes = aheadBytes;
            looksUntilRest = LOOKS_UNTIL_REST;
        }
    }

    /** Call it regularly. Once the range has stopped growing, it gives back the pages that were cleared ahead. */
    void releaseAheadAtRest() {
        if (looksUntilRest > 0 && --looksUntilRest == 0) {
            Libc.release(base + populatedBytes - POPULATED_AHEAD_BYTES, POPULATED_AHEAD_BYTES);
        }
    }

    private void commit(long bytes) {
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
