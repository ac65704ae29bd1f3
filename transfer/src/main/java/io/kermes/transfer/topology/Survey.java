package io.kermes.transfer.topology;

import io.kermes.transfer.Failure;
import io.kermes.transfer.Patience;
import io.kermes.transfer.link.Access;
import io.kermes.transfer.link.Address;
import io.kermes.transfer.link.Connection;
import io.kermes.transfer.link.Connections;
import io.kermes.transfer.link.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the shards, by asking each primary itself: what one node has heard of another may be old. */
public final class Survey implements AutoCloseable {
    /** Short, so that a frozen node does not hide the one that replaces it. */
    private static final Duration MAX_SILENCE = Duration.ofSeconds(15);

    private static final int MAX_REPLICA_CHAIN = 8;
    private static final Pattern ONLINE_REPLICA = Pattern.compile("ip=([^,]+),port=([1-9]\\d{0,4}),state=online.*");
    private static final Set<String> ENDED_MIGRATION = Set.of("success", "failed", "cancelled");

    private final Address seed;
    private final Connections connections;
    private final boolean isCluster;

    /** Whom to ask once the seed has gone. */
    private List<Address> members = List.of();

    /** Fails at once if the seed cannot be used. */
    public Survey(Access access) throws IOException {
        this.seed = access.seed();
        this.connections = new Connections(access.withMaxSilence(MAX_SILENCE));
        Map<String, String> info = connections.to(seed).call("INFO").fields();
        if (info.containsKey("sentinel_masters")) {
            throw new Failure(seed + " is a sentinel: give the address of a server");
        }
        this.isCluster = "1".equals(info.get("cluster_enabled"));
    }

    /** Throws unless every slot is at rest with one owner, who answers. */
    public Topology take() throws IOException {
        try {
            return new Topology(isCluster, isCluster ? clusterShards() : List.of(standaloneShard()));
        } catch (IOException failure) {
            connections.close();
            throw failure;
        }
    }

    /** Tries until it can {@link #take()} one, and logs each new reason why it cannot. */
    public Topology await(Duration limit, Consumer<String> log) {
        Patience patience = new Patience(limit);
        String logged = "";
        while (true) {
            try {
                return take();
            } catch (IOException cause) {
                if (!patience.pause()) {
                    throw new Failure("gave up after " + limit.toSeconds() + " s", cause);
                } else if (!logged.equals(Failure.reason(cause))) {
                    logged = Failure.reason(cause);
                    log.accept("Waiting: " + logged);
                }
            }
        }
    }

    /** It may still be used, and then connects anew. */
    @Override
    public void close() {
        connections.close();
    }

    private Shard standaloneShard() throws IOException {
        Address address = seed;
        for (int hops = 0; hops < MAX_REPLICA_CHAIN; hops++) {
            Map<String, String> info = replication(address);
            if ("master".equals(info.get("role"))) {
                List<Address> replicas = info.values().stream()
                        .map(ONLINE_REPLICA::matcher)
                        .filter(Matcher::matches)
                        .map(replica -> new Address(replica.group(1), Integer.parseInt(replica.group(2))))
                        .toList();
                return shard(address, Slots.ALL, 0, replicas, info);
            }
            address = Address.parse(info.get("master_host") + ":" + info.get("master_port"));
        }
        throw new IOException(seed + " leads to no primary");
    }

    private List<Shard> clusterShards() throws IOException {
        List<NodeLine> nodes = anyView().stream().filter(NodeLine::isUsable).toList();
        members = nodes.stream().map(NodeLine::address).toList();
        List<Shard> shards = new ArrayList<>();
        for (NodeLine node : nodes) {
            if (node.flags().contains("master")) {
                shardOf(node.address()).ifPresent(shards::add);
            }
        }
        if (!Slots.arePartition(shards.stream().map(Shard::slots).toList())) {
            throw new IOException("not every slot has one working owner");
        }
        shards.sort(Comparator.comparingInt(shard -> shard.slots().first()));
        return shards;
    }

    private List<NodeLine> anyView() throws IOException {
        try {
            return NodeLine.of(connections.to(seed));
        } catch (IOException failure) {
            for (Address member : members) {
                try {
                    return NodeLine.of(connections.to(member));
                } catch (IOException another) {
                    failure.addSuppressed(another);
                }
            }
            throw failure;
        }
    }

    /** Empty if the node has no slots. */
    private Optional<Shard> shardOf(Address address) throws IOException {
        Connection node = connections.to(address);
        List<NodeLine> view = NodeLine.of(node);
        NodeLine self = view.stream()
                .filter(line -> line.flags().contains("myself"))
                .findAny()
                .orElseThrow(() -> new IOException(address + " does not list itself"));
        if (self.hasOpenSlot() || isMigrating(node)) {
            throw new SlotsMovingException(address);
        }
        if (self.slots().first() < 0) {
            return Optional.empty();
        }
        List<Address> replicas = view.stream()
                .filter(line -> line.isUsable() && line.primaryId().equals(self.id()))
                .map(NodeLine::address)
                .toList();
        return Optional.of(shard(address, self.slots(), self.epoch(), replicas, replication(address)));
    }

    /** A server that lacks the command answers with an error, which has no items. */
    private static boolean isMigrating(Connection node) throws IOException {
        return node.ask("CLUSTER", "GETSLOTMIGRATIONS").items().stream()
                .map(Reply::texts)
                .anyMatch(fields -> !ENDED_MIGRATION.contains(fields.get(fields.indexOf("state") + 1)));
    }

    private Map<String, String> replication(Address address) throws IOException {
        return connections.to(address).call("INFO", "replication").fields();
    }

    private static Shard shard(
            Address primary, Slots slots, long epoch, List<Address> replicas, Map<String, String> info) {
        return new Shard(
                primary,
                slots,
                epoch,
                replicas,
                info.getOrDefault("master_replid", ""),
                Long.parseLong(info.getOrDefault("master_repl_offset", "0")));
    }
}
