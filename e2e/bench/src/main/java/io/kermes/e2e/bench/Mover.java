package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.ClusterDeployment;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;

/** Times the move of a data set from one new server to another, and then reads every value at its new place. */
final class Mover {
    private static final int CONNECTIONS = 8;
    private static final int LAST_SLOT = ClusterDeployment.SLOTS - 1;

    private final Supplier<Launch> launch;
    private final Dataset data;

    Mover(Supplier<Launch> launch, Dataset data) {
        this.launch = launch;
        this.data = data;
    }

    Duration fullSync() {
        try (Server primary = launch.get().with("repl-diskless-sync-delay", 0).start();
                Server replica = launch.get().start();
                Client client = replica.connect()) {
            fill(primary);
            var stopwatch = new Stopwatch();
            order(replica, "REPLICAOF", Server.HOST, primary.port());
            Duration time = stopwatch.until(
                    () -> "up".equals(client.fields("INFO", "replication").get("master_link_status")));
            verify(replica);
            return time;
        }
    }

    Duration reshard() {
        try (Server source = startNode();
                Server target = startNode();
                Client sourceClient = source.connect();
                Client targetClient = target.connect()) {
            String targetId = target.call("CLUSTER", "MYID").text();
            order(source, "CLUSTER", "ADDSLOTSRANGE", 0, LAST_SLOT);
            order(source, "CLUSTER", "MEET", Server.HOST, target.port());
            new Stopwatch()
                    .until(() -> isUp(sourceClient)
                            && isUp(targetClient)
                            && sourceClient.call("CLUSTER", "NODES").text().contains(targetId));
            fill(source);
            var stopwatch = new Stopwatch();
            order(source, "CLUSTER", "MIGRATESLOTS", "SLOTSRANGE", 0, LAST_SLOT, "NODE", targetId);
            Duration time = stopwatch.until(() -> {
                requireNoFailure(sourceClient);
                return !targetClient.call("EXISTS", "any").isError();
            });
            verify(target);
            return time;
        }
    }

    /** Otherwise the source, left with no slots, would become a replica and fetch it all back. */
    private Server startNode() {
        return launch.get()
                .with("cluster-enabled", "yes")
                .with("cluster-allow-replica-migration", "no")
                .start();
    }

    private void fill(Server server) {
        try (var load = new Load(server.port(), CONNECTIONS, data)) {
            load.fill();
        }
    }

    private void verify(Server server) {
        data.requireAllKeysIn(server);
        try (var load = new Load(server.port(), CONNECTIONS, data)) {
            load.verify();
        }
    }

    private static boolean isUp(Client node) {
        return "ok".equals(node.fields("CLUSTER", "INFO").get("cluster_state"));
    }

    private static void requireNoFailure(Client source) {
        Map<String, Reply> migration =
                source.call("CLUSTER", "GETSLOTMIGRATIONS").items().getFirst().asMap();
        if (Reply.bulk("failed").equals(migration.get("state"))) {
            throw new IllegalStateException("The migration failed: " + migration);
        }
    }

    private static void order(Server server, Object... command) {
        Reply reply = server.call(command);
        if (reply.isError()) {
            throw new IllegalStateException(server + " answered " + command[0] + " with " + reply);
        }
    }
}
