package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Allocator;

/** INFO's account of memory. "Used" is the data and the clients' buffers; the JVM shows only in the resident size. */
public final class MemoryInfo {
    private final Keyspace keyspace;
    private long peakBytes;

    private MemoryInfo(Keyspace keyspace) {
        this.keyspace = keyspace;
    }

    public static void addTo(Info info, Keyspace keyspace) {
        MemoryInfo memory = new MemoryInfo(keyspace);
        info.add(InfoSection.MEMORY, memory::report);
        info.onSample(memory::notePeak);
    }

    private void report(InfoFields fields) {
        notePeak();
        Allocator allocator = keyspace.allocator();
        fields.putBytes("used_memory", keyspace.usedBytes());
        ProcFiles.residentBytes()
                .ifPresent(bytes -> fields.putBytes("used_memory_rss", bytes)
                        .putDecimal("mem_fragmentation_ratio", ratio(bytes, keyspace.usedBytes())));
        fields.putBytes("used_memory_peak", peakBytes)
                .put("used_memory_dataset", allocator.usedBytes())
                .put("allocator_allocated", allocator.usedBytes())
                .put("allocator_active", allocator.activeBytes())
                .put("allocator_resident", allocator.residentBytes())
                .putDecimal("allocator_frag_ratio", ratio(allocator.activeBytes(), allocator.usedBytes()))
                .put("allocator_frag_bytes", allocator.activeBytes() - allocator.usedBytes())
                .put("mem_allocator", "kermes")
                .put("lazyfree_pending_objects", keyspace.keysAwaitingFree())
                .put("java_heap_bytes", Runtime.getRuntime().totalMemory());
    }

    private void notePeak() {
        peakBytes = Math.max(peakBytes, keyspace.usedBytes());
    }

    private static double ratio(long bytes, long usedBytes) {
        return usedBytes == 0 ? 1 : (double) bytes / usedBytes;
    }
}
