package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeLines;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.HashSlot;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Roles in a shard. */
@Family(Group.CLUSTER)
final class ReplicaCommands {
    private final Supplier<Cluster> cluster;

    ReplicaCommands(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "cluster|replicate",
            arity = 3,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "node-id",
            summary = "Makes this node a replica of a primary.")
    void replicate(Call call) {
        Cluster node = cluster.get();
        Node myself = node.state.myself();
        Node primary = ClusterArguments.knownNode(node.state, call.arg(2));
        if (primary.equals(myself)) {
            throw CommandError.of("Can't replicate myself");
        }
        if (primary.isReplica()) {
            throw CommandError.of("I can only replicate a master, not a replica.");
        }
        if (!myself.isReplica() && (myself.isVoter() || call.db().size() > 0)) {
            throw CommandError.of("To set a master the node must be empty and without assigned slots.");
        }
        requireNoMigration(node);
        node.failover().replicate(primary);
        node.replyWhenSaved(call, "OK");
    }

    @Spec(
            name = "cluster|replicas",
            arity = 3,
            since = "5.0.0",
            flags = {ADMIN, STALE},
            syntax = "node-id",
            summary = "Describes each replica of a primary in a line.")
    void replicas(Call call) {
        Cluster node = cluster.get();
        Node primary = ClusterArguments.knownNode(node.state, call.arg(2));
        if (primary.isReplica()) {
            throw CommandError.of("The specified node is not a master");
        }
        NodeLines lines = node.nodeLines(call);
        call.reply()
                .bulks(node.state.replicasOf(primary).stream()
                        .map(replica -> lines.forClient(
                                        replica, node.bus.membership().contactWith(replica))
                                .strip())
                        .toList());
    }

    @Spec(
            name = "cluster|slaves",
            arity = 3,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "node-id",
            summary = "The old name of CLUSTER REPLICAS.")
    void slaves(Call call) {
        replicas(call);
    }

    @Spec(
            name = "cluster|failover",
            arity = -2,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "[FORCE | TAKEOVER]",
            summary = "Has this replica take over from its primary.")
    void failover(Call call) {
        Cluster node = cluster.get();
        String option = option(call, "force", "takeover");
        if (!node.state.myself().isReplica()) {
            throw CommandError.of("You should send CLUSTER FAILOVER to a replica");
        }
        Node primary = node.state.shardPrimary();
        if (option.isEmpty()
                && (primary.liveness() == Liveness.FAILED
                        || !node.bus.membership().contactWith(primary).connected())) {
            throw CommandError.of("Master is down or failed, please use CLUSTER FAILOVER FORCE");
        }
        if (option.equals("takeover")) {
            node.failover().takeOver();
            node.replyWhenSaved(call, "OK");
        } else {
            node.failover().failOver(option.equals("force"));
            call.reply().ok();
        }
    }

    @Spec(
            name = "cluster|reset",
            arity = -2,
            since = "3.0.0",
            flags = {ADMIN, NOSCRIPT, STALE},
            syntax = "[HARD | SOFT]",
            summary = "Makes this node an empty primary that knows no other.")
    void reset(Call call) {
        Cluster node = cluster.get();
        boolean hard = option(call, "hard", "soft").equals("hard");
        if (!node.state.myself().isReplica() && call.db().size() > 0) {
            throw CommandError.of("CLUSTER RESET can't be called with master nodes containing keys");
        }
        node.reset(hard);
        node.replyWhenSaved(call, "OK");
    }

    private static void requireNoMigration(Cluster node) {
        BitSet all = new BitSet();
        all.set(0, HashSlot.COUNT);
        ClusterArguments.requireAtRest(node.jobs, all);
    }

    /** The one that was given, or empty. */
    private static String option(Call call, String... options) {
        if (call.argCount() > 3) {
            throw CommandError.badSubcommand(call);
        }
        return call.argCount() == 2
                ? ""
                : Stream.of(options).filter(call.arg(2)::is).findAny().orElseThrow(CommandError::syntax);
    }
}
