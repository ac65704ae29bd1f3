package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.ClusterDeployment;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A primary and any replicas, each pinned to a core. */
final class Shard implements AutoCloseable {
    /** For its time-outs: a shard is frozen while its rivals run, and must not take that for a fault. */
    static final Duration PATIENCE = Duration.ofMinutes(10);

    /** The primary comes first. */
    private final List<Server> servers = new ArrayList<>();

    /** Returns once it takes writes, and every replica follows. */
    Shard(Supplier<Launch> launch, int primaryCpu, List<Integer> replicaCpus) {
        servers.add(launch.get()
                .with("repl-diskless-sync-delay", 0)
                .pinnedTo(primaryCpu)
                .start());
        for (int cpu : replicaCpus) {
            servers.add(launch.get()
                    .with("replicaof", Server.HOST, primary().port())
                    .pinnedTo(cpu)
                    .start());
        }
        for (Server replica : replicas()) {
            // A server that has no roster gives neither of the last two.
            new Stopwatch()
                    .until(() -> replication(replica, "master_link_status").equals("up")
                            && !replication(replica, "durability_member").equals("0")
                            && !replication(primary(), "durability_settled").equals("0"));
        }
    }

    /** A cluster of one primary, which has every slot, and one replica. */
    static Shard inCluster(Supplier<Launch> launch, int primaryCpu, int replicaCpu) {
        Supplier<Launch> node =
                () -> launch.get().with("cluster-enabled", "yes").with("cluster-node-timeout", PATIENCE.toMillis());
        var shard = new Shard(node, primaryCpu, List.of());
        Server primary = shard.primary();
        Server replica = node.get().pinnedTo(replicaCpu).start();
        shard.servers.add(replica);
        primary.call("CLUSTER", "ADDSLOTSRANGE", 0, ClusterDeployment.SLOTS - 1);
        replica.call("CLUSTER", "MEET", Server.HOST, primary.port());
        String id = primary.call("CLUSTER", "MYID").text();
        // The command is refused until the two have met.
        new Stopwatch().until(() -> !replica.call("CLUSTER", "REPLICATE", id).isError());
        new Stopwatch()
                .until(() -> replication(replica, "master_link_status").equals("up")
                        && primary.call("CLUSTER", "INFO").text().contains("cluster_state:ok"));
        return shard;
    }

    Server primary() {
        return servers.getFirst();
    }

    List<Server> servers() {
        return List.copyOf(servers);
    }

    /** Waits for every replica to have all that the primary has now. */
    void awaitReplicas() {
        for (Server replica : replicas()) {
            long offset = offset(primary());
            new Stopwatch().until(() -> offset(replica) >= offset);
        }
    }

    /** A replica that was dropped for its lag has spared the primary some work. */
    void requireUnbrokenLinks() {
        try (Client client = primary().connect()) {
            Map<String, String> stats = client.fields("INFO", "stats");
            long syncs = Stream.of("sync_full", "sync_partial_ok")
                    .map(stats::get)
                    .mapToLong(Long::parseLong)
                    .sum();
            if (syncs != replicas().size()) {
                throw new IllegalStateException(primary() + " made " + syncs + " syncs for "
                        + replicas().size() + " replicas");
            }
        }
    }

    CpuTime cpuTime() {
        return servers.stream().map(server -> CpuTime.of(server.pid())).reduce(CpuTime.ZERO, CpuTime::plus);
    }

    void freeze() {
        servers.forEach(Server::freeze);
    }

    void thaw() {
        servers.reversed().forEach(Server::thaw);
    }

    @Override
    public void close() {
        servers.forEach(Server::close);
    }

    private List<Server> replicas() {
        return servers.subList(1, servers.size());
    }

    private static long offset(Server server) {
        return Long.parseLong(replication(server, "master_repl_offset"));
    }

    private static String replication(Server server, String field) {
        try (Client client = server.connect()) {
            return client.fields("INFO", "replication").getOrDefault(field, "");
        }
    }
}
