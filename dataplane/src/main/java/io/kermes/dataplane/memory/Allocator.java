package io.kermes.dataplane.memory;

import static io.kermes.dataplane.memory.Spans.FIRST_PAGE;
import static io.kermes.dataplane.memory.Spans.FREE_OFFSET;
import static io.kermes.dataplane.memory.Spans.LIVE_BLOCKS;
import static io.kermes.dataplane.memory.Spans.PAGE_COUNT;
import static io.kermes.dataplane.memory.Spans.SIZE_CLASS;
import static io.kermes.dataplane.memory.Spans.UNTOUCHED_OFFSET;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The allocator for all stored data, owned by one thread. Small blocks come from slabs of one size class, and large
 * ones are runs of pages. Blocks are not zeroed; they are aligned to 8 bytes, and to 64 if their size is a multiple of
 * 64. All lie within {@link #MAX_CAPACITY_BYTES} of {@link #base()}, so a table can name one in a few bytes.
 */
public final class Allocator implements AutoCloseable {
    public static final long MAX_CAPACITY_BYTES = 256L << 30;

    /** Free pages kept resident, so that a steady churn makes no system calls. */
    private static final int MIN_SPARE_PAGES = 32;

    private static final int SPARE_PAGES_DIVISOR = 64;

    private final Pages pages;
    private final Spans spans;
    private final long base;
    /** For each size class, the slabs with room. The head is being filled. */
    private final int[] openSlabs = new int[SizeClasses.COUNT];

    /** Slabs that are being emptied, and so are in no list. */
    private final BitSet evacuating = new BitSet();

    private final int[] blockBytes = new int[SizeClasses.COUNT];
    private final int[] slabPages = new int[SizeClasses.COUNT];
    private final int[] slabBlocks = new int[SizeClasses.COUNT];
    private long usedBytes;
    private int evacuatingPages;

    public Allocator(long capacityBytes, boolean hugePages) {
        if (capacityBytes > MAX_CAPACITY_BYTES) {
            throw new IllegalArgumentException("A heap holds at most " + MAX_CAPACITY_BYTES + " bytes");
        }
        this.pages = new Pages(capacityBytes, hugePages);
        this.spans = new Spans(capacityBytes);
        this.base = pages.base();
        for (int sizeClass = 0; sizeClass < SizeClasses.COUNT; sizeClass++) {
            blockBytes[sizeClass] = SizeClasses.blockBytes(sizeClass);
            slabPages[sizeClass] = SizeClasses.slabPages(sizeClass, Pages.PAGE_BYTES);
            slabBlocks[sizeClass] = slabPages[sizeClass] * Pages.PAGE_BYTES / blockBytes[sizeClass];
        }
    }

    public long base() {
        return base;
    }

    /** The sum of the live blocks' sizes. */
    public long usedBytes() {
        return usedBytes;
    }

    /** The pages that hold a live block. */
    public long activeBytes() {
        return Pages.bytes(pages.takenCount());
    }

    /** The active pages, and the free ones not yet given back to the system. */
    public long residentBytes() {
        return Pages.bytes(pages.takenCount() + pages.dirtyCount());
    }

    /** {@code bytes} is at least 1. */
    public long allocate(long bytes) {
        long block = bytes <= SizeClasses.MAX_BLOCK_BYTES
                ? allocateSmall(SizeClasses.of((int) bytes))
                : addressOf(openSpan(pagesFor(bytes), Spans.LARGE));
        long size = roundUp(bytes);
        usedBytes += size;
        MemoryChecker.allocated(block, size);
        return block;
    }

    public long allocateZeroed(long bytes) {
        long block = allocate(bytes);
        Memory.zero(block, bytes);
        return block;
    }

    public void free(long block) {
        MemoryChecker.freed(block);
        int span = spanOf(block);
        int sizeClass = spans.get(span, SIZE_CLASS);
        if (sizeClass == Spans.LARGE) {
            usedBytes -= Pages.bytes(spans.get(span, PAGE_COUNT));
            closeSpan(span);
        } else {
            usedBytes -= blockBytes[sizeClass];
            freeSmall(span, sizeClass, block);
        }
    }

    /** The usable size, which is the requested one rounded up. */
    public long sizeOf(long block) {
        int span = spanOf(block);
        int sizeClass = spans.get(span, SIZE_CLASS);
        return sizeClass == Spans.LARGE ? Pages.bytes(spans.get(span, PAGE_COUNT)) : blockBytes[sizeClass];
    }

    /** The size of the block that a request for {@code bytes} gets. */
    public long roundUp(long bytes) {
        return bytes <= SizeClasses.MAX_BLOCK_BYTES
                ? blockBytes[SizeClasses.of((int) bytes)]
                : Pages.bytes(pagesFor(bytes));
    }

    /** Keeps the content that fits. The block moves only if its size class changes. */
    public long resize(long block, long bytes) {
        long size = sizeOf(block);
        return roundUp(bytes) == size ? block : move(block, bytes, Math.min(size, bytes));
    }

    /**
     * Chooses, in each size class, the emptiest slabs whose blocks would fit in the holes of the others. Until
     * {@link #endCompaction()} they take no new block, and {@link #compact} moves blocks out of them.
     */
    public void beginCompaction() {
        for (int sizeClass = 0; sizeClass < SizeClasses.COUNT; sizeClass++) {
            evacuate(sizeClass, spans.emptiest(openSlabs[sizeClass], slabBlocks[sizeClass]));
        }
    }

    /** As {@link #beginCompaction()}, but chooses every slab that has room: for tests, which want blocks to move. */
    public void beginNeedlessCompaction() {
        for (int sizeClass = 0; sizeClass < SizeClasses.COUNT; sizeClass++) {
            evacuate(sizeClass, spans.members(openSlabs[sizeClass]));
        }
    }

    /** What the compaction under way has yet to free. */
    public long evacuatingBytes() {
        return Pages.bytes(evacuatingPages);
    }

    /** Returns where the block now is. */
    public long compact(long block) {
        return evacuating.get(spanOf(block)) ? move(block, sizeOf(block), sizeOf(block)) : block;
    }

    /** Slabs that still hold a block are used again. */
    public void endCompaction() {
        evacuating.stream().forEach(slab -> {
            int sizeClass = spans.get(slab, SIZE_CLASS);
            openSlabs[sizeClass] = spans.append(openSlabs[sizeClass], slab);
        });
        evacuating.clear();
        evacuatingPages = 0;
    }

    /** Gives a bounded run of surplus free pages to the system. Returns whether there was any. */
    public boolean releaseSurplus() {
        boolean surplus = pages.dirtyCount() > Math.max(MIN_SPARE_PAGES, pages.takenCount() / SPARE_PAGES_DIVISOR);
        if (surplus) {
            pages.releaseSome();
        }
        return surplus;
    }

    /** A step of background work: {@link #releaseSurplus}, and in time the pages made ready for growth that ended. */
    public boolean tidy() {
        pages.releaseAheadAtRest();
        return releaseSurplus();
    }

    @Override
    public void close() {
        pages.close();
        spans.close();
    }

    private long allocateSmall(int sizeClass) {
        int slab = openSlabs[sizeClass];
        if (slab == Spans.NONE) {
            slab = openSpan(slabPages[sizeClass], sizeClass);
            openSlabs[sizeClass] = spans.append(Spans.NONE, slab);
        }
        int offset = spans.get(slab, FREE_OFFSET);
        if (offset >= 0) {
            spans.set(slab, FREE_OFFSET, Raw.getInt(addressOf(slab) + offset));
        } else {
            offset = spans.get(slab, UNTOUCHED_OFFSET);
            spans.set(slab, UNTOUCHED_OFFSET, offset + blockBytes[sizeClass]);
        }
        int live = spans.get(slab, LIVE_BLOCKS) + 1;
        spans.set(slab, LIVE_BLOCKS, live);
        if (live == slabBlocks[sizeClass]) {
            openSlabs[sizeClass] = spans.remove(slab, slab);
        }
        return addressOf(slab) + offset;
    }

    private void freeSmall(int slab, int sizeClass, long block) {
        int live = spans.get(slab, LIVE_BLOCKS);
        if (live == slabBlocks[sizeClass]) {
            openSlabs[sizeClass] = spans.append(openSlabs[sizeClass], slab);
        }
        if (live == 1) {
            if (evacuating.get(slab)) {
                evacuating.clear(slab);
                evacuatingPages -= slabPages[sizeClass];
            } else {
                openSlabs[sizeClass] = spans.remove(openSlabs[sizeClass], slab);
            }
            closeSpan(slab);
            return;
        }
        spans.set(slab, LIVE_BLOCKS, live - 1);
        Raw.putInt(block, spans.get(slab, FREE_OFFSET));
        spans.set(slab, FREE_OFFSET, (int) (block - addressOf(slab)));
    }

    private void evacuate(int sizeClass, IntStream slabs) {
        slabs.forEach(slab -> {
            openSlabs[sizeClass] = spans.remove(openSlabs[sizeClass], slab);
            evacuating.set(slab);
            evacuatingPages += slabPages[sizeClass];
        });
    }

    private long move(long block, long bytes, long keptBytes) {
        long moved = allocate(bytes);
        Memory.copy(block, moved, keptBytes);
        free(block);
        return moved;
    }

    private int openSpan(int pageCount, int sizeClass) {
        int span = pages.take(pageCount);
        spans.open(span, pageCount, sizeClass);
        return span;
    }

    private void closeSpan(int span) {
        pages.giveBack(span, spans.get(span, PAGE_COUNT));
    }

    private int spanOf(long block) {
        return spans.get((int) ((block - base) >>> Pages.PAGE_SHIFT), FIRST_PAGE);
    }

    private long addressOf(int span) {
        return base + Pages.bytes(span);
    }

    private static int pagesFor(long bytes) {
        return Math.toIntExact(Math.ceilDiv(bytes, Pages.PAGE_BYTES));
    }
}
