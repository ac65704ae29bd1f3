package io.kermes.e2e.chaos;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.ClusterDeployment;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.awaitility.core.ConditionFactory;
import org.awaitility.core.ConditionTimeoutException;

/** Three shards of three copies, each on a host of its own. */
final class Cluster implements AutoCloseable {
    static final int SHARDS = 3;
    static final int COPIES = 3;

    private static final Duration NODE_TIMEOUT = Duration.ofMillis(1500);
    private static final Duration POLL_INTERVAL = Duration.ofMillis(150);
    private static final Duration RECOVERY_LIMIT = Duration.ofSeconds(60);

    private final Product product;
    private final Network network;
    private final int slowdown;
    private final List<Node> nodes;

    Cluster(Product product, Network network, int slowdown) {
        this.product = product;
        this.network = network;
        this.slowdown = slowdown;
        nodes = IntStream.range(0, SHARDS * COPIES).mapToObj(this::start).toList();
    }

    Product product() {
        return product;
    }

    Network network() {
        return network;
    }

    List<Node> nodes() {
        return nodes;
    }

    List<Node> copiesOf(int shard) {
        return nodes.subList(shard * COPIES, (shard + 1) * COPIES);
    }

    View viewOf(Node witness) {
        return View.of(witness, nodes);
    }

    /** Every time of the test goes through this, so that they keep their proportions. */
    Duration stretch(Duration time) {
        return time.multipliedBy(slowdown);
    }

    /** Ends in a {@link ConditionTimeoutException} that names the condition. */
    ConditionFactory eventually(String condition) {
        return await(condition)
                .pollInSameThread()
                .dontCatchUncaughtExceptions()
                .ignoreException(UncheckedIOException.class)
                .pollDelay(Duration.ZERO)
                .pollInterval(stretch(POLL_INTERVAL))
                .atMost(stretch(RECOVERY_LIMIT));
    }

    static int shardAtFirst(int slot) {
        return slot * SHARDS / ClusterDeployment.SLOTS;
    }

    void form() {
        for (int shard = 0; shard < SHARDS; shard++) {
            int first = Math.ceilDiv(shard * ClusterDeployment.SLOTS, SHARDS);
            int last = Math.ceilDiv((shard + 1) * ClusterDeployment.SLOTS, SHARDS) - 1;
            copiesOf(shard).getFirst().server().call("CLUSTER", "ADDSLOTSRANGE", first, last);
        }
        nodes.forEach(this::introduce);
        for (Node node : nodes) {
            Node primary = copiesOf(node.shard()).getFirst();
            if (!node.equals(primary)) {
                eventually(node + " becomes a replica")
                        .until(() -> node.call("CLUSTER", "REPLICATE", primary.id()), Reply.OK::equals);
            }
        }
        awaitHealth();
    }

    /** Waits until every shard could bear a fault, and returns their primaries. */
    List<Node> awaitHealth() {
        return new Health(this).await();
    }

    /** Kills the servers as nearly at once as it can. */
    static void kill(List<Node> victims) {
        atOnce(victims, Server::kill);
    }

    /** Ends every partition, and starts every server that was killed. */
    void heal() {
        network.heal();
        atOnce(nodes.stream().filter(node -> !node.server().isRunning()).toList(), Server::restart);
    }

    @Override
    public void close() {
        network.heal();
        assertThat(nodes).allSatisfy(node -> node.server().close());
    }

    private Node start(int host) {
        Server server = network.place(product.launch(host % COPIES), host)
                .with("appendonly", "yes")
                .with("appendfsync", "always")
                .with("repl-diskless-sync-delay", 0)
                .with("cluster-enabled", "yes")
                .with("cluster-node-timeout", stretch(NODE_TIMEOUT).toMillis())
                .with("cluster-allow-replica-migration", "no")
                .with("cluster-require-full-coverage", "no")
                .start();
        server.call("CLUSTER", "SET-CONFIG-EPOCH", host + 1);
        return new Node(host, server.call("CLUSTER", "MYID").text(), server, stretch(NODE_TIMEOUT));
    }

    /** A handshake is given up after the node time-out, which a server that has just started can miss. */
    private void introduce(Node node) {
        eventually(node + " knows the others").until(() -> {
            var strangers = new ArrayList<>(nodes);
            viewOf(node).members().forEach(member -> strangers.remove(member.node()));
            strangers.forEach(other -> node.call(
                    "CLUSTER", "MEET", other.server().host(), other.server().port()));
            return strangers.isEmpty();
        });
    }

    private static void atOnce(List<Node> nodes, Consumer<Server> action) {
        CompletableFuture.allOf(nodes.stream()
                        .map(node -> CompletableFuture.runAsync(
                                () -> action.accept(node.server()), Thread.ofPlatform()::start))
                        .toArray(CompletableFuture<?>[]::new))
                .join();
    }
}
