package io.kermes.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/** A primary and a replica under three sentinels, with a quorum of two. */
public final class SentinelDeployment extends Deployment {
    public static final String NAME = "carts";

    private static final int SENTINELS = 3;
    private static final Duration FAILOVER_TIMEOUT = Duration.ofSeconds(10);

    private final Supplier<Launch> node;
    private final Supplier<Launch> sentinel;
    private final Duration downAfter;
    private final List<Server> sentinels = new ArrayList<>();

    public SentinelDeployment(Supplier<Launch> node, Supplier<Launch> sentinel, Duration downAfter) {
        this.node = node;
        this.sentinel = sentinel;
        this.downAfter = downAfter;
    }

    @Override
    public void form() {
        startNode(node.get());
        startNode(node.get());
        rejoin();
        // A sentinel that came before the link would not look for replicas again for ten seconds.
        awaitLink(replica());
        String config =
                """
                sentinel monitor %1$s %2$s %3$d 2
                sentinel down-after-milliseconds %1$s %4$d
                sentinel failover-timeout %1$s %5$d
                """.formatted(NAME, Server.HOST, primary().port(), downAfter.toMillis(), FAILOVER_TIMEOUT.toMillis());
        while (sentinels.size() < SENTINELS) {
            sentinels.add(start(sentinel.get().configFile(config)));
        }
        awaitHealth();
    }

    @Override
    public List<Server> seeds() {
        return List.copyOf(sentinels);
    }

    @Override
    public boolean announcesPromotion() {
        return sentinels.stream()
                .anyMatch(watcher -> primaryPort(watcher) == replica().port());
    }

    @Override
    public Reply handOver() {
        return sentinels.getFirst().call("SENTINEL", "FAILOVER", NAME, "COORDINATED");
    }

    /** The sentinels would do it too, some seconds later. */
    @Override
    void rejoin() {
        replica().call("REPLICAOF", Server.HOST, primary().port());
    }

    @Override
    void assertAgreement() {
        assertThat(sentinels).allSatisfy(watcher -> {
            assertThat(watcher.call("SENTINEL", "MASTER", NAME).asMap())
                    .containsEntry("port", Reply.bulk(Integer.toString(primary().port())))
                    .containsEntry("flags", Reply.bulk("master"))
                    .containsEntry("num-other-sentinels", Reply.bulk(Integer.toString(SENTINELS - 1)));
            assertThat(watcher.call("SENTINEL", "REPLICAS", NAME).items())
                    .singleElement()
                    .satisfies(seen -> assertThat(seen.asMap())
                            .containsEntry("flags", Reply.bulk("slave"))
                            .containsEntry("master-link-status", Reply.bulk("ok")));
        });
    }

    private static int primaryPort(Server watcher) {
        return Integer.parseInt(watcher.call("SENTINEL", "GET-MASTER-ADDR-BY-NAME", NAME)
                .texts()
                .getLast());
    }
}
