package io.kermes.dataplane.sentinel;

import static io.kermes.dataplane.command.Flag.ADMIN;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.resp.Glob;
import io.kermes.dataplane.sentinel.protocol.ReplicaSet;
import io.kermes.dataplane.sentinel.protocol.Sentinel;
import io.kermes.dataplane.sentinel.protocol.Words;
import java.util.List;

/** Telling a sentinel what to monitor, what to forget, and when to fail over. */
@Family(Group.SERVER)
final class ControlCommands {
    private final Sentinel sentinel;

    ControlCommands(Sentinel sentinel) {
        this.sentinel = sentinel;
    }

    @Spec(
            name = "sentinel|monitor",
            arity = 6,
            since = "2.8.4",
            flags = ADMIN,
            syntax = "name host port quorum",
            summary = "Starts to monitor a primary.")
    void monitor(Call call) {
        long quorum = call.longArg(5, Long.MIN_VALUE, Integer.MAX_VALUE, "Invalid quorum");
        long port = call.longArg(4, Long.MIN_VALUE, Long.MAX_VALUE, "Invalid port");
        if (quorum < 1) {
            throw CommandError.of("Quorum must be 1 or greater.");
        }
        try {
            sentinel.monitor(Requests.word(call, 2), Requests.word(call, 3), Long.toString(port), (int) quorum);
        } catch (ConfigException refusal) {
            throw CommandError.of(String.valueOf(refusal.getMessage()));
        }
        Requests.okOnceSaved(sentinel, call);
    }

    @Spec(
            name = "sentinel|remove",
            arity = 3,
            since = "2.8.4",
            flags = ADMIN,
            syntax = "name",
            summary = "Stops monitoring a primary.")
    void remove(Call call) {
        sentinel.remove(Requests.setOf(sentinel, call));
        Requests.okOnceSaved(sentinel, call);
    }

    @Spec(
            name = "sentinel|reset",
            arity = 3,
            since = "2.8.4",
            flags = ADMIN,
            syntax = "pattern",
            summary =
                    "Forgets the replicas and sentinels of each primary whose name matches, and counts those primaries.")
    void reset(Call call) {
        List<ReplicaSet> sets = sentinel.sets().stream()
                .filter(set -> Glob.matches(call.arg(2), set.name()))
                .toList();
        sets.forEach(set -> set.discovery().reset());
        Requests.replyOnceSaved(sentinel, call, reply -> reply.integer(sets.size()));
    }

    @Spec(
            name = "sentinel|forget",
            arity = 5,
            since = "7.2.0",
            flags = ADMIN,
            syntax = "name host port",
            summary = "Forgets one replica or sentinel, and says whether it was known.")
    void forget(Call call) {
        ReplicaSet set = Requests.setOf(sentinel, call);
        Endpoint address = Words.endpoint(Requests.word(call, 3), Requests.word(call, 4));
        if (address == null) {
            throw CommandError.of("Invalid host or port");
        }
        if (set.primary().isAt(address)) {
            throw CommandError.of("The primary cannot be forgotten: fail over first");
        }
        boolean known = set.discovery().forget(address);
        Requests.replyOnceSaved(sentinel, call, reply -> reply.integer(known));
    }

    @Spec(
            name = "sentinel|failover",
            arity = -3,
            since = "2.8.4",
            flags = ADMIN,
            syntax = "name [COORDINATED]",
            summary = "Starts to promote a replica. With COORDINATED the primary hands over, and no write is lost.")
    void failover(Call call) {
        boolean coordinated = call.argCount() == 4 && call.arg(3).is("coordinated");
        if (call.argCount() > 3 && !coordinated) {
            throw CommandError.syntax();
        }
        String refusal = Requests.setOf(sentinel, call).initiative().request(coordinated);
        if (refusal != null) {
            throw new CommandError(refusal);
        }
        call.reply().ok();
    }

    @Spec(
            name = "sentinel|flushconfig",
            arity = 2,
            since = "2.8.4",
            flags = ADMIN,
            summary = "Writes the config file now.")
    void flushConfig(Call call) {
        Requests.okOnceSaved(sentinel, call);
    }
}
