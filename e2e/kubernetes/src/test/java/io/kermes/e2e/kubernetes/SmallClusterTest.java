package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static io.kermes.e2e.kubernetes.Waits.throughout;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** One shard, and then two. When a primary dies the others are no majority, so the operator stands in for one. */
final class SmallClusterTest extends VolumeScenarios {
    SmallClusterTest() {
        super(Kind.CLUSTER, "shards: 1, replicasPerShard: 1");
    }

    @Test
    @Order(21)
    void operatorStandsInForTheMajorityOfTwoShards() {
        growToTwoShards();
        outcome().assertNothingLost();

        keepPrimaryPendingThroughAFailover();
    }

    @Test
    @Order(50)
    void scaleDownThatWouldNotFitIsRefused() {
        growToTwoShards();
        List<String> fillers = installation.primaries().stream()
                .map(this::fillerOfMoreThanHalf)
                .toList();
        fillers.forEach(filler -> assertThat(recorder.ask("fill " + filler)).containsEntry("refused", 0L));
        String slots = installation.get("{.status.shards[*].slots}");

        installation.scale(1);

        eventually("the change is refused")
                .untilAsserted(
                        () -> assertThat(installation.condition("Degraded")).isEqualTo("True WouldNotFit"));
        throughout(
                Duration.ofSeconds(4),
                () -> assertThat(installation.get("{.status.shards[*].slots}")).isEqualTo(slots));
        installation.scale(2);
        awaitWhole();
        fillers.forEach(filler ->
                assertThat(recorder.ask("remove " + filler).get("removed")).isPositive());
        outcome().assertNothingLost();
    }

    private void growToTwoShards() {
        installation.scale(2);
        awaitWhole();
    }

    private String fillerOfMoreThanHalf(Pod primary) {
        long limitMebibytes = Long.parseLong(client.ask(primary, "INFO memory").field("maxmemory")) >> 20;
        return filler(primary, limitMebibytes * 55 / 100);
    }
}
