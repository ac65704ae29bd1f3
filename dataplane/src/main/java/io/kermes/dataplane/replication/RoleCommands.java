package io.kermes.dataplane.replication;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;

/** Asking for a server's role, and changing it. */
@Family(Group.SERVER)
final class RoleCommands {
    private final Replication replication;
    private final Replicator replicator;
    private final Handover handover;

    RoleCommands(Replication replication) {
        this.replication = replication;
        this.replicator = replication.replicator;
        this.handover = replication.handover;
    }

    @Spec(
            name = "role",
            arity = 1,
            since = "2.8.12",
            flags = {NOSCRIPT, LOADING, STALE, FAST},
            categories = {Category.ADMIN, Category.DANGEROUS},
            summary = "Says whether this is a primary or a replica, with its offset, and its replicas or its primary.")
    void role(Call call) {
        RespWriter reply = call.reply();
        Follower.Primary primary = replicator.follower().primary();
        if (primary != null) {
            Follower.State state = replicator.follower().state();
            reply.array(5);
            reply.bulk("slave");
            reply.bulk(primary.endpoint().host());
            reply.integer(primary.endpoint().port());
            reply.bulk(state.label());
            reply.integer(
                    state == Follower.State.STREAMING ? replicator.history().offset() : -1);
            return;
        }
        List<Replica> online = replication.replicas.online();
        reply.array(3);
        reply.bulk("master");
        reply.integer(replicator.history().offset());
        reply.array(online.size());
        online.forEach(replica -> reply.bulks(List.of(
                replica.endpoint().host(),
                Integer.toString(replica.endpoint().port()),
                Long.toString(replica.confirmedOffset))));
    }

    @Spec(
            name = "replicaof",
            arity = 3,
            since = "5.0.0",
            flags = {ADMIN, NOSCRIPT, STALE},
            syntax = "host port",
            summary = "Makes this server a replica of another; or, with NO ONE, a primary.")
    void replicaOf(Call call) {
        requireStandalone(call, "REPLICAOF");
        if (handover.state() != Handover.State.NONE) {
            throw CommandError.of("REPLICAOF not allowed while failing over.");
        }
        if (call.client().has(ClientMark.REPLICA)) {
            throw CommandError.of("Command is not valid when client is a replica.");
        }
        Follower.Primary primary =
                call.arg(1).is("no") && call.arg(2).is("one") ? null : new Follower.Primary(endpointAt(call, 1), "");
        call.reply()
                .status(
                        primary != null && primary.equals(replicator.follower().primary())
                                ? "OK Already connected to specified master"
                                : "OK");
        if (primary == null) {
            replication.lead();
        } else {
            replication.follow(primary);
        }
    }

    @Spec(
            name = "slaveof",
            arity = 3,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT, STALE},
            syntax = "host port",
            summary = "The old name of REPLICAOF.")
    void slaveOf(Call call) {
        replicaOf(call);
    }

    @Spec(
            name = "failover",
            arity = -1,
            since = "6.2.0",
            flags = {ADMIN, NOSCRIPT, STALE},
            syntax = "[TO host port [FORCE]] [ABORT] [TIMEOUT milliseconds]",
            summary = "Starts to swap roles with a replica, losing no write.")
    void failover(Call call) {
        requireStandalone(call, "FAILOVER");
        if (call.argCount() == 2 && call.arg(1).is("abort")) {
            if (handover.state() == Handover.State.NONE) {
                throw CommandError.of("No failover in progress.");
            }
            handover.abort("a client aborted it");
        } else {
            handover.begin(checked(planOf(call)));
        }
        call.reply().ok();
    }

    private static Handover.Plan planOf(Call call) {
        Endpoint target = null;
        long timeoutMs = 0;
        boolean forces = false;
        for (int index = 1; index < call.argCount(); index++) {
            if (call.arg(index).is("timeout") && index + 1 < call.argCount() && timeoutMs == 0) {
                timeoutMs = call.longArg(++index);
                if (timeoutMs <= 0) {
                    throw CommandError.of("FAILOVER timeout must be greater than 0");
                }
            } else if (call.arg(index).is("to") && index + 2 < call.argCount() && target == null) {
                target = endpointAt(call, index + 1);
                index += 2;
            } else if (call.arg(index).is("force") && !forces) {
                forces = true;
            } else {
                throw CommandError.syntax();
            }
        }
        return new Handover.Plan(target, timeoutMs, forces);
    }

    private Handover.Plan checked(Handover.Plan plan) {
        if (handover.state() != Handover.State.NONE) {
            throw CommandError.of("FAILOVER already in progress.");
        }
        if (replicator.isReplica()) {
            throw CommandError.of("FAILOVER is not valid when server is a replica.");
        }
        if (replication.replicas.all().isEmpty()) {
            throw CommandError.of("FAILOVER requires connected replicas.");
        }
        if (plan.forces() && (plan.timeoutMs() == 0 || plan.target() == null)) {
            throw CommandError.of("FAILOVER with force option requires both a timeout and target HOST and IP.");
        }
        if (plan.target() != null && handover.candidates(plan.target()).isEmpty()) {
            throw CommandError.of("FAILOVER target HOST and PORT is not a replica.");
        }
        return plan;
    }

    private static Endpoint endpointAt(Call call, int index) {
        long port = call.longArg(index + 1, 0, Endpoint.MAX_PORT, "Invalid master port");
        try {
            return ReplicationSettings.parsePrimary(CommandError.clip(call.arg(index), 1024) + " " + port)
                    .orElseThrow();
        } catch (ConfigException _) {
            throw CommandError.of("Invalid master host");
        }
    }

    private static void requireStandalone(Call call, String command) {
        if (call.keyspace().isSlotted()) {
            throw CommandError.of(command + " not allowed in cluster mode.");
        }
    }
}
