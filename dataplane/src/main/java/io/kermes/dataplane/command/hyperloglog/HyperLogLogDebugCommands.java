package io.kermes.dataplane.command.hyperloglog;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.hyperloglog.HyperLogLog;
import io.kermes.dataplane.type.hyperloglog.Registers;
import java.util.stream.IntStream;

/** Looking inside HyperLogLogs, for test suites. */
@Family(Group.HYPERLOGLOG)
final class HyperLogLogDebugCommands {
    private static final int SELF_TEST_ELEMENTS = 100_000;
    /** Six standard errors. */
    private static final double SELF_TEST_TOLERANCE = 0.05;

    @Spec(
            name = "pfdebug",
            arity = 3,
            since = "2.8.9",
            flags = {WRITE, DENYOOM, ADMIN},
            keys =
                    @Keys(
                            at = 2,
                            access = {RW, ACCESS}),
            syntax = "<GETREG | DECODE | ENCODING | TODENSE> key",
            summary = "Shows a HyperLogLog's registers or encoding, or makes it dense.")
    void pfdebug(Call call) {
        Entry entry = HyperLogLogs.checked(call.db().edit(call.arg(2)));
        if (entry == null) {
            throw CommandError.of("The specified key does not exist");
        }
        HyperLogLog log = HyperLogLogs.open(call, entry);
        Slice verb = call.arg(1);
        if (verb.is("getreg")) {
            replyRegisters(call, log);
            makeDense(call, entry, log);
        } else if (verb.is("todense")) {
            call.reply().integer(!log.isDense());
            makeDense(call, entry, log);
        } else if (verb.is("encoding")) {
            call.reply().status(log.isDense() ? "dense" : "sparse");
        } else if (!verb.is("decode")) {
            throw CommandError.of("Unknown PFDEBUG subcommand '" + CommandError.quoted(verb) + "'");
        } else if (log.isDense()) {
            throw CommandError.of("HLL encoding is not sparse");
        } else {
            call.reply().bulk(log.describeRuns());
        }
    }

    @Spec(
            name = "pfselftest",
            arity = 1,
            since = "2.8.9",
            flags = ADMIN,
            summary = "Checks that a HyperLogLog's estimates are within their expected error.")
    void pfselftest(Call call) {
        HyperLogLog log = HyperLogLog.empty(call.scratch());
        int added = 0;
        for (int checkpoint = 1; checkpoint <= SELF_TEST_ELEMENTS; checkpoint *= 10) {
            for (; added < checkpoint; added++) {
                log.add(call.scratch().of(added), HyperLogLogs.maxSparseBytes(call));
            }
            Registers registers = new Registers();
            log.mergeInto(registers);
            if (Math.abs(registers.estimate() - added) > added * SELF_TEST_TOLERANCE) {
                throw new CommandError("TESTFAILED " + added + " elements were estimated as " + registers.estimate());
            }
        }
        call.reply().ok();
    }

    private static void replyRegisters(Call call, HyperLogLog log) {
        Registers registers = new Registers();
        log.mergeInto(registers);
        call.reply().array(Registers.COUNT);
        IntStream.range(0, Registers.COUNT).forEach(index -> call.reply().integer(registers.get(index)));
    }

    private static void makeDense(Call call, Entry entry, HyperLogLog log) {
        if (!log.isDense()) {
            log.makeDense();
            HyperLogLogs.store(call, call.arg(2), entry, log);
            call.changedQuietly();
        }
    }
}
