package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.cluster.bus.Peer;
import io.kermes.dataplane.cluster.state.Contact;
import io.kermes.dataplane.cluster.state.NodeLines;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import java.util.List;
import java.util.function.Supplier;

/** What this node knows of the cluster. */
@Family(Group.CLUSTER)
final class ViewCommands {
    private final Supplier<Cluster> cluster;

    ViewCommands(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(name = "cluster|myid", arity = 2, since = "3.0.0", flags = STALE, summary = "Gives this node's id.")
    void myId(Call call) {
        call.reply().bulk(cluster.get().state.myself().id().text());
    }

    @Spec(
            name = "cluster|myshardid",
            arity = 2,
            since = "7.2.0",
            flags = STALE,
            summary = "Gives the id of this node's shard.")
    void myShardId(Call call) {
        call.reply().bulk(cluster.get().state.myself().shardId().text());
    }

    @Spec(
            name = "cluster|info",
            arity = 2,
            since = "3.0.0",
            flags = STALE,
            summary = "Gives the cluster's state and counts, as this node sees them.")
    void info(Call call) {
        call.reply().verbatim(ClusterInfo.of(cluster.get()));
    }

    @Spec(
            name = "cluster|nodes",
            arity = 2,
            since = "3.0.0",
            flags = STALE,
            summary = "Describes each known node in a line.")
    void nodes(Call call) {
        Cluster node = cluster.get();
        NodeLines lines = node.nodeLines(call);
        StringBuilder text = new StringBuilder(lines.forClient(node.state.myself(), Contact.NONE));
        node.bus.membership().peers().forEach(peer -> text.append(lines.forClient(peer.node(), peer.contact())));
        call.reply().verbatim(text.toString());
    }

    @Spec(
            name = "cluster|slots",
            arity = 2,
            since = "3.0.0",
            flags = STALE,
            summary = "Lists each range of slots with the nodes that serve it.")
    void slots(Call call) {
        cluster.get().topology(call).slots();
    }

    @Spec(
            name = "cluster|shards",
            arity = 2,
            since = "7.0.0",
            flags = STALE,
            summary = "Lists each shard with its slots and its nodes.")
    void shards(Call call) {
        cluster.get().topology(call).shards();
    }

    @Spec(
            name = "cluster|links",
            arity = 2,
            since = "7.0.0",
            flags = STALE,
            summary = "Lists the bus connections to and from other nodes.")
    void links(Call call) {
        List<Peer> peers = cluster.get().bus.membership().peers();
        call.reply().array(peers.stream().mapToInt(peer -> peer.links().size()).sum());
        for (Peer peer : peers) {
            peer.links()
                    .forEach(link -> new Fields()
                            .add("direction", link.isInbound() ? "from" : "to")
                            .add("node", peer.node().id().text())
                            .add("create-time", link.createdMs())
                            .add("events", link.queuedBytes() > 0 ? "rw" : "r")
                            .add("send-buffer-allocated", link.queuedBytes())
                            .add("send-buffer-used", link.queuedBytes())
                            .writeTo(call.reply()));
        }
    }
}
