package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.ExampleCluster.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

final class ScalingTest {
    private static final int KEYS = 200_000;

    @RegisterExtension
    final TestNamespace namespace = new TestNamespace();

    private ExampleCluster cluster;

    @BeforeEach
    void startCluster() {
        cluster = ExampleCluster.start(namespace.kubectl());
    }

    @Test
    @Tag("core")
    void scalingOutAndInUnderLoadLosesNoWrite() throws IOException {
        scaleOutAndInUnderLoad(cluster::scale);
    }

    @Test
    void scalingFinishesWhenTheOperatorIsKilledMidway() throws IOException {
        scaleOutAndInUnderLoad(this::scaleAndKillOperatorOnceSlotsMove);
    }

    private void scaleOutAndInUnderLoad(IntConsumer scale) throws IOException {
        int podsPerShard = cluster.pods().size() / ExampleCluster.SHARDS;
        try (RunningWorkload workload = new RunningWorkload(namespace, KEYS)) {
            workload.awaitWrites();
            for (int shards : new int[] {5, 3}) {
                scale.accept(shards);
                cluster.awaitSettled();
                cluster.assertHealthyAndBalanced(shards);
                eventually("only the shards' pods remain")
                        .until(() -> cluster.pods().size() == shards * podsPerShard);
                workload.awaitWrites();
            }
            assertNothingWentWrong(workload);
        }
    }

    private void scaleAndKillOperatorOnceSlotsMove(int shards) {
        List<String> ownersBefore = cluster.slotOwners();
        cluster.scale(shards);
        eventually("the first slots have moved")
                .pollInterval(Duration.ofMillis(100))
                .until(() -> !cluster.slotOwners().equals(ownersBefore));
        Kubectl.ofOperator().run("delete", "pods", "--all", "--grace-period", "0", "--force");
        assertThat(cluster.isSettled())
                .as("settled before the operator was killed")
                .isFalse();
    }

    private static void assertNothingWentWrong(RunningWorkload workload) throws IOException {
        Map<String, Long> counts = workload.finish();
        System.out.println("Workload: " + new TreeMap<>(counts));
        assertThat(counts)
                .as(workload.log())
                .containsEntry("jedis.errors", 0L)
                .containsEntry("lettuce.errors", 0L)
                .containsEntry("missing", 0L)
                .containsEntry("wrong", 0L)
                .containsEntry("duplicated", 0L);
        assertThat(counts.get("keys")).isGreaterThan(KEYS * 9 / 10);
    }
}
