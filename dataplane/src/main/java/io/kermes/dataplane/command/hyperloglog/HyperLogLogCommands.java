package io.kermes.dataplane.command.hyperloglog;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.MAY_REPLICATE;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.type.hyperloglog.HyperLogLog;
import io.kermes.dataplane.type.hyperloglog.Registers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counting distinct elements in 12 KB, with a standard error of 0.81%. */
@Family(Group.HYPERLOGLOG)
final class HyperLogLogCommands {
    @Spec(
            name = "pfadd",
            arity = -2,
            since = "2.8.9",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            syntax = "key [element [element ...]]",
            summary = "Adds elements to a HyperLogLog, and says whether that changed it.")
    void pfadd(Call call) {
        Entry entry = HyperLogLogs.checked(call.db().edit(call.arg(1)));
        HyperLogLog log = HyperLogLogs.open(call, entry);
        boolean changed = entry == null;
        for (int index = 2; index < call.argCount(); index++) {
            changed |= log.add(call.arg(index), HyperLogLogs.maxSparseBytes(call));
        }
        if (changed) {
            storeChanged(call, entry, log);
        }
        call.reply().integer(changed);
    }

    @Spec(
            name = "pfcount",
            arity = -2,
            since = "2.8.9",
            flags = {READONLY, MAY_REPLICATE},
            keys =
                    @Keys(
                            last = -1,
                            access = {RW, ACCESS}),
            syntax = "key [key ...]",
            summary = "Estimates how many distinct elements some HyperLogLogs were given, together.")
    void pfcount(Call call) {
        if (call.argCount() > 2) {
            Registers union = new Registers();
            mergeAll(call, union);
            call.reply().integer(union.estimate());
            return;
        }
        Entry entry = HyperLogLogs.checked(call.db().read(call.arg(1)));
        if (entry != null && HyperLogLog.cachedCount(entry.string()) < 0) {
            Registers registers = new Registers();
            HyperLogLogs.open(call, entry).mergeInto(registers);
            HyperLogLog.cacheCount(
                    Objects.requireNonNull(call.db().edit(call.arg(1))).string(), registers.estimate());
            call.changedQuietly();
        }
        call.reply().integer(entry == null ? 0 : HyperLogLog.cachedCount(entry.string()));
    }

    @Spec(
            name = "pfmerge",
            arity = -2,
            since = "2.8.9",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {RW, ACCESS, INSERT}),
                @Keys(
                        at = 2,
                        last = -1,
                        access = {RO, ACCESS})
            },
            syntax = "destkey [sourcekey [sourcekey ...]]",
            summary = "Adds to a HyperLogLog all that some others were given.")
    void pfmerge(Call call) {
        Registers union = new Registers();
        boolean anyDense = mergeAll(call, union);
        Entry entry = call.db().edit(call.arg(1));
        HyperLogLog log = HyperLogLogs.open(call, entry);
        if (anyDense) {
            log.makeDense();
        }
        log.addAll(union, HyperLogLogs.maxSparseBytes(call));
        storeChanged(call, entry, log);
        call.reply().ok();
    }

    /** Returns whether any of the command's keys is dense. */
    private static boolean mergeAll(Call call, Registers union) {
        boolean anyDense = false;
        for (int index = 1; index < call.argCount(); index++) {
            HyperLogLog log =
                    HyperLogLogs.open(call, HyperLogLogs.checked(call.db().read(call.arg(index))));
            log.mergeInto(union);
            anyDense |= log.isDense();
        }
        return anyDense;
    }

    private static void storeChanged(Call call, @Nullable Entry entry, HyperLogLog log) {
        log.markCountStale();
        HyperLogLogs.store(call, call.arg(1), entry, log);
        call.changed(call.arg(1), EventClass.STRING, "pfadd");
    }
}
