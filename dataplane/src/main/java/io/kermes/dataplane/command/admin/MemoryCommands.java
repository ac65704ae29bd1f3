package io.kermes.dataplane.command.admin;

import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;
import java.util.Map;

/** Asking where the memory has gone. */
@Family(Group.SERVER)
public final class MemoryCommands {
    /** Below this, no finding is worth a word. */
    private static final long NOTABLE_BYTES = 16 << 20;

    private static final int NOTABLE_SHARE_DIVISOR = 4;

    private final MemoryInfo memory;

    public MemoryCommands(MemoryInfo memory) {
        this.memory = memory;
    }

    @Spec(
            name = "memory|usage",
            arity = -3,
            since = "4.0.0",
            flags = READONLY,
            keys = @Keys(at = 2, access = RO),
            syntax = "key [SAMPLES count]",
            summary =
                    "Gives the bytes that a key and its value hold. A large value is estimated from a sample of a fixed size.")
    void usage(Call call) {
        for (int index = 3; index < call.argCount(); index += 2) {
            if (!call.arg(index).is("samples") || Call.toLong(call.optionArg(index + 1)) < 0) {
                throw CommandError.syntax();
            }
        }
        Entry entry = call.db().peek(call.arg(2));
        if (entry == null) {
            call.reply().nil();
        } else {
            call.reply().integer(entry.memoryBytes());
        }
    }

    @Spec(name = "memory|stats", arity = 2, since = "4.0.0", summary = "Gives the memory in use, by purpose.")
    void stats(Call call) {
        MemoryUse use = memory.measure();
        RespWriter reply = call.reply();
        long start = reply.mark();
        List<Map.Entry<String, Long>> counts = List.of(
                Map.entry("peak.allocated", use.peakBytes()),
                Map.entry("total.allocated", use.usedBytes()),
                Map.entry("clients.normal", use.clientBytes()),
                Map.entry("overhead.total", use.bufferBytes()),
                Map.entry("keys.count", use.keys()),
                Map.entry("keys.bytes-per-key", use.keys() == 0 ? 0 : use.dataBytes() / use.keys()),
                Map.entry("dataset.bytes", use.dataBytes()),
                Map.entry("allocator.allocated", use.dataBytes()),
                Map.entry("allocator.active", use.activeBytes()),
                Map.entry("allocator.resident", use.heldBytes()),
                Map.entry("allocator-fragmentation.bytes", use.wastedBytes()),
                Map.entry("fragmentation.bytes", use.processBytes() - use.usedBytes()));
        List<Map.Entry<String, Double>> ratios = List.of(
                Map.entry("dataset.percentage", use.dataPercentage()),
                Map.entry("peak.percentage", use.peakPercentage()),
                Map.entry("allocator-fragmentation.ratio", use.allocatorRatio()),
                Map.entry("fragmentation", use.processRatio()));
        counts.forEach(count -> reply.field(count.getKey()).integer(count.getValue()));
        ratios.forEach(ratio -> reply.field(ratio.getKey()).floating(ratio.getValue()));
        reply.mapAt(start, (long) counts.size() + ratios.size());
    }

    @Spec(name = "memory|doctor", arity = 2, since = "4.0.0", summary = "Says what holds much memory besides the data.")
    void doctor(Call call) {
        MemoryUse use = memory.measure();
        String findings = finding(
                        use,
                        use.clientBytes(),
                        "are in clients' buffers. CLIENT LIST shows whose, and maxmemory-clients limits them.")
                + finding(use, use.wastedBytes(), "are gaps between values. Compaction closes them in the background.")
                + finding(
                        use,
                        use.heldBytes() - use.activeBytes(),
                        "are free, and not yet back with the system. MEMORY PURGE hurries that.");
        call.reply().verbatim(findings.isEmpty() ? "Nothing but the data holds much memory.\n" : findings);
    }

    @Spec(
            name = "memory|purge",
            arity = 2,
            since = "4.0.0",
            summary = "Gives the allocator's surplus of free pages back to the system now.")
    void purge(Call call) {
        while (call.keyspace().allocator().releaseSurplus()) {}
        call.reply().ok();
    }

    @Spec(name = "memory|malloc-stats", arity = 2, since = "4.0.0", summary = "Describes the allocator's state.")
    void mallocStats(Call call) {
        MemoryUse use = memory.measure();
        call.reply()
                .verbatim("Bytes in blocks: " + use.dataBytes() + "\nBytes in pages that hold blocks: "
                        + use.activeBytes() + "\nBytes taken from the system: " + use.heldBytes()
                        + "\nBytes in buffers, outside the allocator: " + use.bufferBytes() + "\n");
    }

    private static String finding(MemoryUse use, long bytes, String what) {
        return bytes > Math.max(NOTABLE_BYTES, use.dataBytes() / NOTABLE_SHARE_DIVISOR)
                ? bytes + " bytes " + what + "\n"
                : "";
    }
}
