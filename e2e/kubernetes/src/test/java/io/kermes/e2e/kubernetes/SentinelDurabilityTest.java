package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static io.kermes.e2e.kubernetes.Waits.throughout;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** With no volumes, so a pod that goes takes its copy with it. */
final class SentinelDurabilityTest extends DurabilityScenarios {
    SentinelDurabilityTest() {
        super(Kind.SENTINEL, "sentinels: 3");
    }

    /** The primary has every write, but cannot know that. */
    @Test
    @Order(70)
    void lastCopyServesOnlyOnceTheLossIsAccepted() {
        Pod primary = installation.primary();

        lose(installation.dataPods().stream().filter(pod -> !pod.isPrimary()).toList(), "NoMajority");

        String reason = client.ask(primary, "INFO replication").field("durability_reason");
        assertThat(reason).isNotEmpty();
        eventually("the status gives the server's reason")
                .untilAsserted(() -> assertThat(installation.get("{.status.conditions[?(@.type=='Degraded')].message}"))
                        .contains(reason));
        acceptLoss(primary, "AcceptLoss");
        outcome().assertNothingLost();
    }

    /** Last, since it leaves none of the recorder's keys. */
    @Test
    @Order(80)
    void shardThatLosesEveryCopyStartsAnewOnlyOnceTheLossIsAccepted() {
        lose(installation.dataPods(), "DataLost");

        acceptLoss(installation.dataPods().getLast(), "StartAnew");

        awaitWrites();
        assertThat(client.ask(installation.primary(), "EXISTS {a}:0").text()).isEqualTo("0");
    }

    private void lose(List<Pod> pods, String reason) {
        nodes().destroy(pods);
        pods.forEach(installation::awaitSuccessor);
        eventually("the new pods answer")
                .untilAsserted(() -> assertThat(client.askEach(installation.dataPods(), "INFO replication")
                                .values())
                        .allMatch(info -> info.field("durability").equals("replicated")));
        eventually("the shard is reported")
                .untilAsserted(
                        () -> assertThat(installation.condition("Degraded")).isEqualTo("True " + reason));
        long acknowledged = recorder.ask("progress").get("a.acknowledged");
        throughout(
                Duration.ofSeconds(4),
                () -> assertThat(recorder.ask("progress")).containsEntry("a.acknowledged", acknowledged));
    }

    private void acceptLoss(Pod pod, String warning) {
        kubectl.run("annotate", "pod", pod.name(), "kermes.io/accept-loss=true");
        awaitWhole();
        assertThat(kubectl.get("pod/" + pod.name(), "{.metadata.annotations}")).doesNotContain("accept-loss");
        assertThat(kubectl.list("events", "{.type} {.reason}")).contains("Warning " + warning);
    }
}
