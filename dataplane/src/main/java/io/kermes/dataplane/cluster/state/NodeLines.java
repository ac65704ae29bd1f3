package io.kermes.dataplane.cluster.state;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.ToIntFunction;

/** Writes the line that describes a node, which CLUSTER NODES and nodes.conf share. */
public final class NodeLines {
    private final ClusterState state;
    private final ToIntFunction<Address> ports;
    private final Node myself;
    private final OpenSlots openSlots;
    private final Map<Node, List<SlotRange>> ranges;

    public NodeLines(ClusterState state, ToIntFunction<Address> ports) {
        this.state = state;
        this.ports = ports;
        myself = state.myself();
        openSlots = state.openSlots();
        ranges = state.slots().rangesByOwner();
    }

    public String forClient(Node node, Contact contact) {
        long epoch = Objects.requireNonNullElse(state.primaryOf(node), node).configEpoch();
        return line(node, node.hostname().isEmpty() ? "" : "," + node.hostname(), epoch, contact);
    }

    String forFile(Node node) {
        return line(node, "," + node.hostname() + ",shard-id=" + node.shardId(), node.configEpoch(), Contact.NONE);
    }

    private String line(Node node, String addressSuffix, long epoch, Contact contact) {
        StringJoiner line = new StringJoiner(" ", "", "\n")
                .add(node.id().text())
                .add(node.address().print(ports.applyAsInt(node.address())) + addressSuffix)
                .add(contact.handshake() ? "handshake" : flags(node))
                .add(Objects.toString(node.primaryId(), "-"))
                .add(Long.toString(contact.pingSentMs()))
                .add(Long.toString(contact.pongReceivedMs()))
                .add(Long.toString(epoch))
                .add(contact.connected() || node.equals(myself) ? "connected" : "disconnected");
        ranges.getOrDefault(node, List.of()).forEach(range -> line.add(range.toString()));
        if (node.equals(myself)) {
            openSlots.words().forEach(line::add);
        }
        return line.toString();
    }

    private String flags(Node node) {
        String role = node.isReplica() ? "slave" : "master";
        String noFailover = node.mayFailOver() ? "" : ",nofailover";
        if (node.equals(myself)) {
            return "myself," + role + noFailover;
        }
        String liveness =
                switch (node.liveness()) {
                    case UP -> "";
                    case SUSPECTED -> ",fail?";
                    case FAILED -> ",fail";
                };
        return role + liveness + (node.address().isKnown() ? "" : ",noaddr") + noFailover;
    }
}
