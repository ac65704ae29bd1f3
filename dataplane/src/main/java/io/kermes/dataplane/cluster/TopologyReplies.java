package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.SlotRange;
import io.kermes.dataplane.resp.RespWriter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The replies of CLUSTER SLOTS and CLUSTER SHARDS. */
final class TopologyReplies {
    private final EndpointType endpoints;
    private final ClientPorts ports;
    private final RespWriter reply;
    private final Map<Node, List<SlotRange>> ranges;
    /** By the id of each primary, it and then its replicas. */
    private final Map<NodeId, List<Node>> shards = new LinkedHashMap<>();

    TopologyReplies(ClusterState state, EndpointType endpoints, ClientPorts ports, RespWriter reply) {
        this.endpoints = endpoints;
        this.ports = ports;
        this.reply = reply;
        ranges = state.slots().rangesByOwner();
        state.nodes().stream()
                .sorted(Comparator.comparing(Node::isReplica))
                .forEach(node -> shards.computeIfAbsent(
                                Objects.requireNonNullElse(node.primaryId(), node.id()), _ -> new ArrayList<>())
                        .add(node));
    }

    void slots() {
        Map<SlotRange, Node> owners = new TreeMap<>(Comparator.comparingInt(SlotRange::first));
        ranges.forEach((owner, owned) -> owned.forEach(range -> owners.put(range, owner)));
        reply.array(owners.size());
        owners.forEach((range, owner) -> {
            List<Node> servers = shards.getOrDefault(owner.id(), List.of(owner)).stream()
                    .filter(node -> !node.isReplica() || node.liveness() != Liveness.FAILED)
                    .toList();
            reply.array(2L + servers.size());
            bounds(range);
            servers.forEach(this::endpoint);
        });
    }

    void shards() {
        reply.array(shards.size());
        for (List<Node> members : shards.values()) {
            List<SlotRange> owned = ranges.getOrDefault(members.getFirst(), List.of());
            reply.map(2);
            reply.bulk("slots");
            reply.array(2L * owned.size());
            owned.forEach(this::bounds);
            reply.bulk("nodes");
            reply.array(members.size());
            members.forEach(this::member);
        }
    }

    private void bounds(SlotRange range) {
        reply.integer(range.first());
        reply.integer(range.last());
    }

    private void endpoint(Node node) {
        reply.array(4);
        if (endpoints == EndpointType.UNKNOWN_ENDPOINT) {
            reply.nil();
        } else {
            reply.bulk(endpoints.hostOf(node));
        }
        reply.integer(ports.forCaller(node.address()));
        reply.bulk(node.id().text());
        new Fields()
                .addUnlessEmpty(
                        "ip", endpoints == EndpointType.IP ? "" : node.address().ip())
                .addUnlessEmpty("hostname", endpoints == EndpointType.HOSTNAME ? "" : node.hostname())
                .writeTo(reply);
    }

    private void member(Node node) {
        new Fields()
                .add("id", node.id().text())
                .addUnlessZero("port", ports.plain(node.address()))
                .addUnlessZero("tls-port", ports.tls(node.address()))
                .add("ip", node.address().ip())
                .add("endpoint", endpoints.hostOf(node))
                .addUnlessEmpty("hostname", node.hostname())
                .add("role", node.isReplica() ? "replica" : "master")
                .add("replication-offset", Math.max(node.replicationOffset(), 0))
                .add("health", health(node))
                .writeTo(reply);
    }

    private static String health(Node node) {
        if (node.liveness() == Liveness.FAILED) {
            return "fail";
        }
        return node.isReplica() && node.replicationOffset() <= 0 ? "loading" : "online";
    }
}
