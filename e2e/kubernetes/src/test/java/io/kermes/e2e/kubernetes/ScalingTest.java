package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.workload.Workload;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Drained shards stay for 90 seconds. The first test leaves them to the second, which takes them back and waits once. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
final class ScalingTest {
    private static final int KEYS = 200_000;
    private static final int WRITES_THAT_SHOW_PROGRESS = 500;
    private static final Duration DEPARTURE_LIMIT = Duration.ofSeconds(150);

    @RegisterExtension
    final Series series = new Series();

    private ExampleCluster cluster;
    private Installation installation;

    @BeforeAll
    void startCluster() {
        cluster = ExampleCluster.start(series.namespace().kubectl());
        installation = cluster.installation();
    }

    @Test
    @Order(1)
    void scalingFinishesWhenTheOperatorIsKilledMidway() {
        try (ClientProgram workload = startWorkload()) {
            scaleOutAndIn(workload, this::scaleAndKillOperatorOnceSlotsMove);
            assertNothingWentWrong(workload);
        }
    }

    @Test
    @Order(2)
    @Tag("core")
    void scalingOutAndInUnderLoadLosesNoWrite() {
        try (ClientProgram workload = startWorkload()) {
            scaleOutAndIn(workload, installation::scale);
            eventually("the drained shards have left").atMost(DEPARTURE_LIMIT).until(installation::isSettled);
            new Health(installation, cluster.client()).await();
            workload.awaitWrites(WRITES_THAT_SHOW_PROGRESS);
            assertNothingWentWrong(workload);
        }
    }

    private ClientProgram startWorkload() {
        assertThat(cluster.client()
                        .askEach(installation.primaries(), "FLUSHALL")
                        .values())
                .extracting(Reply::text)
                .containsOnly("OK");
        return new ClientProgram(series.namespace(), Workload.class, ExampleCluster.NAME + " " + KEYS);
    }

    private void scaleOutAndIn(ClientProgram workload, IntConsumer scale) {
        workload.awaitWrites(WRITES_THAT_SHOW_PROGRESS);
        scale.accept(5);
        installation.awaitSettled();
        cluster.assertHealthyAndBalanced(5);
        workload.awaitWrites(WRITES_THAT_SHOW_PROGRESS);
        scale.accept(3);
        eventually("three shards have all the slots")
                .pollInterval(Duration.ofSeconds(2))
                .untilAsserted(() -> cluster.assertHealthyAndBalanced(3));
        workload.awaitWrites(WRITES_THAT_SHOW_PROGRESS);
    }

    private void scaleAndKillOperatorOnceSlotsMove(int shards) {
        List<String> ownersBefore = cluster.slotOwners();
        installation.scale(shards);
        eventually("the first slots have moved")
                .until(() -> !cluster.slotOwners().equals(ownersBefore));
        Operator.kill();
        assertThat(installation.isSettled())
                .as("settled before the operator was killed")
                .isFalse();
    }

    private static void assertNothingWentWrong(ClientProgram workload) {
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
