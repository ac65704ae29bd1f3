package io.kermes.dataplane.command.monitor;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;

/** Reading the slow log. */
@Family(Group.SERVER)
final class SlowLogCommands {
    private static final int DEFAULT_COUNT = 10;

    private final SlowLog log;

    SlowLogCommands(SlowLog log) {
        this.log = log;
    }

    @Spec(
            name = "slowlog|get",
            arity = -2,
            since = "2.2.12",
            flags = {ADMIN, LOADING, STALE},
            syntax = "[count]",
            summary = "Gives the latest slow commands, newest first: ten, that many, or with -1 all.")
    void get(Call call) {
        if (call.argCount() > 3) {
            throw CommandError.badSubcommand(call);
        }
        long count = call.argCount() == 2
                ? DEFAULT_COUNT
                : call.longArg(2, -1, Long.MAX_VALUE, "count should be greater than or equal to -1");
        List<SlowLog.SlowCall> entries = log.newest(count < 0 ? log.size() : count);
        call.reply().array(entries.size());
        entries.forEach(entry -> write(entry, call.reply()));
    }

    @Spec(
            name = "slowlog|len",
            arity = 2,
            since = "2.2.12",
            flags = {ADMIN, LOADING, STALE},
            summary = "Counts the entries of the slow log.")
    void len(Call call) {
        call.reply().integer(log.size());
    }

    @Spec(
            name = "slowlog|reset",
            arity = 2,
            since = "2.2.12",
            flags = {ADMIN, LOADING, STALE},
            summary = "Empties the slow log.")
    void reset(Call call) {
        log.clear();
        call.reply().ok();
    }

    private static void write(SlowLog.SlowCall entry, RespWriter reply) {
        reply.array(6);
        reply.integer(entry.id());
        reply.integer(entry.unixSeconds());
        reply.integer(entry.micros());
        reply.array(entry.words().size());
        entry.words().forEach(reply::bulk);
        reply.bulk(entry.address());
        reply.bulk(entry.clientName());
    }
}
