package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Allocator;
import java.util.stream.IntStream;

/** INFO's account of memory. */
public final class MemoryInfo {
    private final Keyspace keyspace;
    private final Clients clients;
    private long peakBytes;

    private MemoryInfo(Keyspace keyspace, Clients clients) {
        this.clients = clients;
        this.keyspace = keyspace;
    }

    public static MemoryInfo addTo(Info info, Keyspace keyspace, Clients clients) {
        MemoryInfo memory = new MemoryInfo(keyspace, clients);
        info.add(InfoSection.MEMORY, memory::report);
        info.onSample(memory::notePeak);
        return memory;
    }

    MemoryUse measure() {
        notePeak();
        Allocator allocator = keyspace.allocator();
        long bufferBytes = keyspace.usedBytes() - allocator.usedBytes();
        return new MemoryUse(
                IntStream.range(0, keyspace.databaseCount())
                        .mapToLong(number -> keyspace.database(number).size())
                        .sum(),
                allocator.usedBytes(),
                allocator.activeBytes(),
                allocator.residentBytes(),
                bufferBytes,
                clients.all().stream().mapToLong(Client::memoryBytes).sum(),
                peakBytes,
                ProcFiles.residentBytes().orElse(allocator.residentBytes() + bufferBytes));
    }

    private void report(InfoFields fields) {
        MemoryUse use = measure();
        fields.putBytes("used_memory", use.usedBytes())
                .putBytes("used_memory_rss", use.processBytes())
                .putBytes("used_memory_peak", use.peakBytes())
                .put("used_memory_peak_perc", InfoFields.decimal(use.peakPercentage(), 2) + "%")
                .put("used_memory_overhead", use.bufferBytes())
                .put("used_memory_dataset", use.dataBytes())
                .put("used_memory_dataset_perc", InfoFields.decimal(use.dataPercentage(), 2) + "%");
        ProcFiles.systemMemoryBytes().ifPresent(bytes -> fields.putBytes("total_system_memory", bytes));
        fields.put("allocator_allocated", use.dataBytes())
                .put("allocator_active", use.activeBytes())
                .put("allocator_resident", use.heldBytes())
                .putDecimal("allocator_frag_ratio", use.allocatorRatio())
                .put("allocator_frag_bytes", use.wastedBytes())
                .putDecimal("mem_fragmentation_ratio", use.processRatio())
                .put("mem_fragmentation_bytes", use.processBytes() - use.usedBytes())
                .put("mem_not_counted_for_evict", 0)
                .put("mem_clients_slaves", 0)
                .put("mem_clients_normal", use.clientBytes())
                .put("mem_allocator", "kermes")
                .put("lazyfree_pending_objects", keyspace.keysAwaitingFree())
                .put("lazyfreed_objects", keyspace.stats().freedLater())
                .put("java_heap_bytes", Runtime.getRuntime().totalMemory());
    }

    private void notePeak() {
        peakBytes = Math.max(peakBytes, keyspace.usedBytes());
    }
}
