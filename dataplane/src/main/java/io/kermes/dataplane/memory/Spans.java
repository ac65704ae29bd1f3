package io.kermes.dataplane.memory;

import java.util.stream.IntStream;

/**
 * What each run of pages is used for: a slab of equal blocks, or one large block. The records lie beside the heap, one
 * a page, so blocks carry no header. A span is named by its first page.
 */
final class Spans implements AutoCloseable {
    static final int NONE = 0;
    static final int LARGE = -1;

    /** Set for every page of a slab; the other fields only for a span's first page. */
    static final int FIRST_PAGE = 0;

    static final int SIZE_CLASS = 4;
    static final int PAGE_COUNT = 8;
    static final int LIVE_BLOCKS = 12;
    /** Offset of the first free block. Each free block holds the offset of the next, or -1 at the untouched rest. */
    static final int FREE_OFFSET = 16;

    static final int UNTOUCHED_OFFSET = 20;
    static final int PREVIOUS = 24;
    static final int NEXT = 28;

    private static final long RECORD_BYTES = 32;

    private final Region region;
    private final long base;

    Spans(long heapBytes) {
        this.region = new Region((heapBytes >>> Pages.PAGE_SHIFT) * RECORD_BYTES, false);
        this.base = region.base();
    }

    void open(int span, int pageCount, int sizeClass) {
        region.commitBeyond((span + pageCount) * RECORD_BYTES);
        int addressablePages = sizeClass == LARGE ? 1 : pageCount;
        for (int page = span; page < span + addressablePages; page++) {
            set(page, FIRST_PAGE, span);
        }
        set(span, SIZE_CLASS, sizeClass);
        set(span, PAGE_COUNT, pageCount);
        set(span, LIVE_BLOCKS, 0);
        set(span, FREE_OFFSET, -1);
        set(span, UNTOUCHED_OFFSET, 0);
    }

    int get(int page, int field) {
        return Raw.getInt(base + page * RECORD_BYTES + field);
    }

    void set(int page, int field, int value) {
        Raw.putInt(base + page * RECORD_BYTES + field, value);
    }

    /** Adds a span at the tail of a circular list, and returns the list's head. */
    int append(int head, int span) {
        int tail = head == NONE ? span : get(head, PREVIOUS);
        int newHead = head == NONE ? span : head;
        link(tail, span);
        link(span, newHead);
        return newHead;
    }

    /** Takes a span out of a circular list, and returns the list's head. */
    int remove(int head, int span) {
        int next = get(span, NEXT);
        if (next == span) {
            return NONE;
        }
        link(get(span, PREVIOUS), next);
        return head == span ? next : head;
    }

    /** The spans of a list. Each may be taken out of it as it is given. */
    IntStream members(int head) {
        if (head == NONE) {
            return IntStream.empty();
        }
        // Taking a span out leaves its own link as it was, so the walk can go on from it.
        int last = get(head, PREVIOUS);
        return IntStream.iterate(head, span -> span != NONE, span -> span == last ? NONE : get(span, NEXT));
    }

    /** As many of a list's emptiest slabs as all its free blocks add up to. */
    IntStream emptiest(int head, int blocksPerSlab) {
        int[] slabsByLiveBlocks = new int[head == NONE ? 0 : blocksPerSlab];
        members(head).forEach(slab -> slabsByLiveBlocks[get(slab, LIVE_BLOCKS)]++);
        long freeBlocks = IntStream.range(0, slabsByLiveBlocks.length)
                .mapToLong(live -> (long) slabsByLiveBlocks[live] * (blocksPerSlab - live))
                .sum();
        // From here on it holds how many slabs of each fullness are still wanted.
        long wanted = freeBlocks / blocksPerSlab;
        for (int live = 0; live < slabsByLiveBlocks.length; live++) {
            slabsByLiveBlocks[live] = (int) Math.min(slabsByLiveBlocks[live], wanted);
            wanted -= slabsByLiveBlocks[live];
        }
        return members(head).filter(slab -> slabsByLiveBlocks[get(slab, LIVE_BLOCKS)]-- > 0);
    }

    @Override
    public void close() {
        region.close();
    }

    private void link(int before, int after) {
        set(before, NEXT, after);
        set(after, PREVIOUS, before);
    }
}
