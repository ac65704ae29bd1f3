package io.kermes.dataplane.command.hyperloglog;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.string.Strings;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.hyperloglog.CorruptHyperLogLogException;
import io.kermes.dataplane.type.hyperloglog.HyperLogLog;
import org.jspecify.annotations.Nullable;

/** Steps that the HyperLogLog commands share. */
final class HyperLogLogs {
    private HyperLogLogs() {}

    /** Fails unless the entry is missing or holds a HyperLogLog. */
    static @Nullable Entry checked(@Nullable Entry entry) {
        if (entry != null && entry.type() != ValueType.STRING) {
            throw CommandError.wrongType();
        }
        if (entry != null && !HyperLogLog.isOne(entry.string())) {
            throw new CommandError("WRONGTYPE Key is not a valid HyperLogLog string value.");
        }
        return entry;
    }

    /** An empty one if the entry is missing. */
    static HyperLogLog open(Call call, @Nullable Entry entry) {
        try {
            return entry == null ? HyperLogLog.empty(call.scratch()) : new HyperLogLog(entry.string(), call.scratch());
        } catch (CorruptHyperLogLogException _) {
            throw new CommandError("INVALIDOBJ Corrupted HLL object detected");
        }
    }

    static void store(Call call, Slice key, @Nullable Entry entry, HyperLogLog log) {
        Slice string = log.newString();
        if (string != null) {
            Strings.store(call, key, entry, string);
        }
    }

    static long maxSparseBytes(Call call) {
        return call.keyspace().encodingLimits().get(EncodingLimit.HLL_SPARSE_MAX_BYTES);
    }
}
