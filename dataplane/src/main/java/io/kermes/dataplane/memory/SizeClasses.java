package io.kermes.dataplane.memory;

/**
 * The block sizes that slabs come in. They step by 8 bytes up to 256, where most keys fall, and then by an eighth of
 * each doubling, so rounding wastes under 12.5%.
 */
final class SizeClasses {
    static final int MAX_BLOCK_BYTES = 256 * 1024;

    private static final int FINE_STEP_BYTES = 8;
    private static final int FINE_LIMIT_SHIFT = 8;
    private static final int FINE_CLASSES = (1 << FINE_LIMIT_SHIFT) / FINE_STEP_BYTES;
    private static final int STEPS_SHIFT = 3;
    private static final int STEPS_PER_DOUBLING = 1 << STEPS_SHIFT;
    private static final int MAX_SLAB_WASTE_DIVISOR = 32;

    static final int COUNT = of(MAX_BLOCK_BYTES) + 1;

    private SizeClasses() {}

    /** The smallest class that holds {@code bytes}, which is from 1 to {@link #MAX_BLOCK_BYTES}. */
    static int of(int bytes) {
        int last = bytes - 1;
        if (bytes <= 1 << FINE_LIMIT_SHIFT) {
            return last / FINE_STEP_BYTES;
        }
        int doubling = 31 - Integer.numberOfLeadingZeros(last);
        int step = (last >>> (doubling - STEPS_SHIFT)) - STEPS_PER_DOUBLING;
        return FINE_CLASSES + (doubling - FINE_LIMIT_SHIFT) * STEPS_PER_DOUBLING + step;
    }

    static int blockBytes(int sizeClass) {
        if (sizeClass < FINE_CLASSES) {
            return (sizeClass + 1) * FINE_STEP_BYTES;
        }
        int coarse = sizeClass - FINE_CLASSES;
        int doubling = FINE_LIMIT_SHIFT + coarse / STEPS_PER_DOUBLING;
        return (STEPS_PER_DOUBLING + coarse % STEPS_PER_DOUBLING + 1) << (doubling - STEPS_SHIFT);
    }

    /** The fewest pages that the class's blocks fill almost exactly. */
    static int slabPages(int sizeClass, int pageBytes) {
        int blockBytes = blockBytes(sizeClass);
        int pages = Math.ceilDiv(blockBytes, pageBytes);
        while (pages * pageBytes % blockBytes > pages * pageBytes / MAX_SLAB_WASTE_DIVISOR) {
            pages++;
        }
        return pages;
    }
}
