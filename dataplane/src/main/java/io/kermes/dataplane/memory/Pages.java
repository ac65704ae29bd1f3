package io.kermes.dataplane.memory;

import java.util.BitSet;

/**
 * Hands out runs of pages, lowest address first so that the heap stays dense, and gives freed pages back to the system.
 * Page 0 is never handed out: offset zero can mean "none".
 */
final class Pages implements AutoCloseable {
    static final int PAGE_SHIFT = 16;
    static final int PAGE_BYTES = 1 << PAGE_SHIFT;

    private static final int PAGES_PER_HUGE_PAGE = Region.HUGE_PAGE_BYTES / PAGE_BYTES;
    private static final int MAX_HINTED_RUN = 32;
    private static final int MAX_PAGES_PER_RELEASE = 2 * PAGES_PER_HUGE_PAGE;

    private final Region region;
    private final int capacity;
    private final BitSet taken = new BitSet();
    /** Free, but still resident. */
    private final BitSet dirty = new BitSet();
    /** Huge pages that were partly released. Unless told not to, the kernel would slowly fill their holes in again. */
    private final BitSet broken = new BitSet();
    /** No free run of {@code n} pages starts below {@code searchFrom[n]}. */
    private final int[] searchFrom = new int[MAX_HINTED_RUN + 1];

    private int takenCount;
    private int dirtyCount;

    Pages(long capacityBytes, boolean hugePages) {
        this.region = new Region(capacityBytes, hugePages);
        this.capacity = (int) (capacityBytes >>> PAGE_SHIFT);
        taken.set(0);
    }

    long base() {
        return region.base();
    }

    int takenCount() {
        return takenCount;
    }

    int dirtyCount() {
        return dirtyCount;
    }

    /** Returns the run's first page. */
    int take(int count) {
        int first = findFreeRun(count);
        int end = first + count;
        if (end > capacity) {
            throw new OutOfMemoryError("The data has reached its limit of " + bytes(capacity) + " bytes");
        }
        region.commitBeyond(bytes(end));
        taken.set(first, end);
        takenCount += count;
        for (int page = first; page < end; page++) {
            dirtyCount -= dirty.get(page) ? 1 : 0;
        }
        dirty.clear(first, end);
        for (int huge = first / PAGES_PER_HUGE_PAGE; huge * PAGES_PER_HUGE_PAGE < end; huge++) {
            if (broken.get(huge) && takenIn(huge) == PAGES_PER_HUGE_PAGE) {
                setBroken(huge, false);
            }
        }
        return first;
    }

    void giveBack(int first, int count) {
        taken.clear(first, first + count);
        dirty.set(first, first + count);
        takenCount -= count;
        dirtyCount += count;
        int runStart = taken.previousSetBit(first) + 1;
        int runEnd = taken.nextSetBit(first);
        int runLength = runEnd < 0 ? MAX_HINTED_RUN : Math.min(runEnd - runStart, MAX_HINTED_RUN);
        for (int length = 1; length <= runLength; length++) {
            searchFrom[length] = Math.min(searchFrom[length], runStart);
        }
    }

    /** Gives a bounded run of dirty pages to the system: the highest, which would be reused last. There must be one. */
    void releaseSome() {
        int end = dirty.length();
        int first = Math.max(dirty.previousClearBit(end - 1) + 1, end - MAX_PAGES_PER_RELEASE);
        dirty.clear(first, end);
        dirtyCount -= end - first;
        for (int huge = first / PAGES_PER_HUGE_PAGE; huge * PAGES_PER_HUGE_PAGE < end; huge++) {
            setBroken(huge, takenIn(huge) > 0);
        }
        Libc.release(base() + bytes(first), bytes(end - first));
    }

    void releaseAheadAtRest() {
        region.releaseAheadAtRest();
    }

    static long bytes(int pages) {
        return (long) pages << PAGE_SHIFT;
    }

    @Override
    public void close() {
        region.close();
    }

    private int findFreeRun(int count) {
        int start = taken.nextClearBit(searchFrom[Math.min(count, MAX_HINTED_RUN)]);
        for (int end = taken.nextSetBit(start); end >= 0 && end - start < count; end = taken.nextSetBit(start)) {
            start = taken.nextClearBit(end);
        }
        if (count <= MAX_HINTED_RUN) {
            searchFrom[count] = start + count;
        }
        return start;
    }

    private int takenIn(int huge) {
        return taken.get(huge * PAGES_PER_HUGE_PAGE, (huge + 1) * PAGES_PER_HUGE_PAGE)
                .cardinality();
    }

    private void setBroken(int huge, boolean isBroken) {
        if (broken.get(huge) != isBroken) {
            broken.set(huge, isBroken);
            region.allowHugePage(huge, !isBroken);
        }
    }
}
