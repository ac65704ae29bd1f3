package io.kermes.dataplane.memory;

import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/** Knows every live block, to catch overruns, use after free and double frees. Compiled away unless switched on. */
final class MemoryChecker {
    private static final boolean ENABLED = Boolean.getBoolean("kermes.checkMemory");
    private static final NavigableMap<Long, Block> BY_START = new ConcurrentSkipListMap<>();
    /** The block last found near each address, which spares most accesses the search. */
    private static final @Nullable Block[] RECENT = new Block[ENABLED ? 1 << 14 : 0];

    private static final int NEARBY_SHIFT = 4;

    private static final class Block {
        final long start;
        final long end;
        volatile boolean live = true;

        Block(long start, long end) {
            this.start = start;
            this.end = end;
        }

        boolean holds(long address, long bytes) {
            return live && bytes > 0 && address >= start && address + bytes <= end;
        }
    }

    private MemoryChecker() {}

    static void allocated(long address, long bytes) {
        if (ENABLED) {
            BY_START.put(address, new Block(address, address + bytes));
        }
    }

    static void freed(long address) {
        if (ENABLED) {
            Block block = BY_START.remove(address);
            if (block == null) {
                throw new AssertionError("Freed 0x%x, which is not a live block".formatted(address));
            }
            block.live = false;
        }
    }

    static void unmapped(long address, long bytes) {
        if (ENABLED) {
            BY_START.subMap(address, address + bytes).keySet().forEach(MemoryChecker::freed);
        }
    }

    static void access(long address, long bytes) {
        if (ENABLED && bytes != 0) {
            requireLive(address, bytes);
        }
    }

    private static void requireLive(long address, long bytes) {
        int index = (int) (address >>> NEARBY_SHIFT) & (RECENT.length - 1);
        Block recent = RECENT[index];
        if (recent == null || !recent.holds(address, bytes)) {
            Map.Entry<Long, Block> found = BY_START.floorEntry(address);
            if (found == null || !found.getValue().holds(address, bytes)) {
                throw new AssertionError("Touched %d bytes at 0x%x, outside any live block".formatted(bytes, address));
            }
            RECENT[index] = found.getValue();
        }
    }
}
