package io.kermes.dataplane.memory;

import java.util.Map;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;

/** Knows every live block, to catch overruns, use after free and double frees. Compiled away unless switched on. */
final class MemoryChecker {
    private static final boolean ENABLED = Boolean.getBoolean("kermes.checkMemory");
    private static final NavigableMap<Long, Long> END_BY_START = new ConcurrentSkipListMap<>();

    private MemoryChecker() {}

    static void allocated(long address, long bytes) {
        if (ENABLED) {
            END_BY_START.put(address, address + bytes);
        }
    }

    static void freed(long address) {
        if (ENABLED && END_BY_START.remove(address) == null) {
            throw new AssertionError("Freed 0x%x, which is not a live block".formatted(address));
        }
    }

    static void unmapped(long address, long bytes) {
        if (ENABLED) {
            END_BY_START.subMap(address, address + bytes).clear();
        }
    }

    static void access(long address, long bytes) {
        if (ENABLED) {
            requireLive(address, bytes);
        }
    }

    private static void requireLive(long address, long bytes) {
        Map.Entry<Long, Long> block = END_BY_START.floorEntry(address);
        if (bytes != 0 && (bytes < 0 || block == null || address + bytes > block.getValue())) {
            throw new AssertionError("Touched %d bytes at 0x%x, outside any live block".formatted(bytes, address));
        }
    }
}
