package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;

import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** With volumes, and so with {@code appendfsync always}. The operator fails over until there are three shards. */
final class ClusterDurabilityTest extends DurabilityScenarios {
    ClusterDurabilityTest() {
        super(Kind.CLUSTER, "shards: 1, storage: {size: 1Gi}");
    }

    @Test
    @Order(70)
    void slotsMoveToNewShardsWithNothingLost() {
        installation.scale(3);

        eventually("slots reach the last shard")
                .until(() -> Integer.parseInt(installation.get("0{.status.shards[?(@.index==2)].slotCount}")) > 0);
        outcome().assertNothingLost();
    }

    @Test
    @Order(71)
    void primaryThatTheOtherShardsReplaceLosesNothing() {
        cutOffAPrimary();
    }

    @Test
    @Order(80)
    void everyCopyThatIsKilledAtOnceLosesNothing() {
        Nodes nodes = nodes();
        List<Pod> pods = installation.pods();

        try (var _ = nodes.cordonAll()) {
            nodes.destroy(pods);
            pods.forEach(installation::awaitSuccessor);
        }

        outcome().assertNothingLost();
    }
}
