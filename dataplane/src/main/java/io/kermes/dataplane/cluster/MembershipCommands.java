package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.net.Sockets;
import java.util.function.Supplier;

/** Nodes and epochs. */
@Family(Group.CLUSTER)
final class MembershipCommands {
    private final Supplier<Cluster> cluster;

    MembershipCommands(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "cluster|meet",
            arity = -4,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "ip port [cluster-bus-port]",
            summary = "Joins this node's cluster with that of the node at an address.")
    void meet(Call call) {
        if (!cluster.get().bus.membership().meet(address(call))) {
            throw CommandError.of("A cluster can have at most " + ClusterState.MAX_NODES + " nodes");
        }
        call.reply().ok();
    }

    @Spec(
            name = "cluster|forget",
            arity = 3,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "node-id",
            summary = "Removes a node from the cluster, and keeps it out for a minute.")
    void forget(Call call) {
        Cluster node = cluster.get();
        if (!node.bus.membership().isBanned(ClusterArguments.quote(call.arg(2)))) {
            Node unwanted = ClusterArguments.knownNode(node.state, call.arg(2));
            if (unwanted.equals(node.state.myself())) {
                throw CommandError.of("I tried hard but I can't forget myself...");
            }
            if (unwanted.equals(node.state.shardPrimary())) {
                throw CommandError.of("Can't forget my master!");
            }
            node.bus.membership().forget(unwanted.id());
        }
        node.replyWhenSaved(call, "OK");
    }

    @Spec(
            name = "cluster|count-failure-reports",
            arity = 3,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "node-id",
            summary = "Counts the other slot owners that can't reach a node.")
    void countFailureReports(Call call) {
        Cluster node = cluster.get();
        call.reply()
                .integer(node.bus.countFailureReports(
                        ClusterArguments.knownNode(node.state, call.arg(2)).id()));
    }

    @Spec(
            name = "cluster|set-config-epoch",
            arity = 3,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "config-epoch",
            summary = "Gives a new node its first epoch.")
    void setConfigEpoch(Call call) {
        Cluster node = cluster.get();
        long epoch = call.longArg(2);
        if (epoch < 0 || epoch > Claim.MAX_EPOCH) {
            throw CommandError.of("Invalid config epoch specified: " + epoch);
        }
        if (!node.bus.membership().peers().isEmpty()) {
            throw CommandError.of(
                    "The user can assign a config epoch only when the node does not know any other node.");
        }
        if (node.state.myself().configEpoch() != 0) {
            throw CommandError.of("Node config epoch is already non-zero");
        }
        node.state.raiseMyEpoch(epoch);
        node.replyWhenSaved(call, "OK");
    }

    @Spec(
            name = "cluster|bumpepoch",
            arity = 2,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            summary = "Moves this node to the highest epoch, unless it has it.")
    void bumpEpoch(Call call) {
        Cluster node = cluster.get();
        Node myself = node.state.myself();
        boolean bump = myself.configEpoch() == 0 || myself.configEpoch() < node.state.currentEpoch();
        if (bump) {
            node.state.bumpEpoch();
        }
        node.replyWhenSaved(call, (bump ? "BUMPED " : "STILL ") + myself.configEpoch());
    }

    @Spec(
            name = "cluster|saveconfig",
            arity = 2,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            summary = "Writes nodes.conf now.")
    void saveConfig(Call call) {
        cluster.get().replyWhenSaved(call, "OK");
    }

    private static Address address(Call call) {
        if (call.argCount() > 5) {
            throw CommandError.badSubcommand(call);
        }
        long port = port(call, 3, "base");
        long busPort = call.argCount() == 5 ? port(call, 4, "bus") : port + ClusterSettings.BUS_PORT_OFFSET;
        String host = ClusterArguments.quote(call.arg(2));
        String ip = Sockets.canonicalIp(host);
        if (ip == null || Math.min(port, busPort) < 1 || Math.max(port, busPort) > Address.MAX_PORT) {
            throw CommandError.of("Invalid node address specified: " + host + ":" + port);
        }
        return new Address(ip, (int) port, (int) busPort);
    }

    private static long port(Call call, int index, String kind) {
        String error = "Invalid TCP " + kind + " port specified: " + ClusterArguments.quote(call.arg(index));
        return call.longArg(index, Long.MIN_VALUE, Long.MAX_VALUE, error);
    }
}
