package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

final class SentinelFailoverTest extends FailoverScenarios {
    SentinelFailoverTest() {
        super(Kind.SENTINEL, "replicas: 2, sentinels: 3", "replicas: 1, sentinels: 3");
    }

    @Test
    @Order(31)
    void connectionThroughThePrimaryServiceIsClosedByAHandover() {
        awaitServiceLeadsTo(installation.primary());
        assertThat(recorder.ask("hold")).containsEntry("open", 1L);

        stepDown(installation.primary());

        assertThat(recorder.ask("hold")).containsEntry("open", 0L);
        awaitServiceLeadsTo(installation.primary());
        assertThat(client.redisCli("", "-h", NAME, "SET", "through-the-service", "1"))
                .isEqualTo("OK");
        assertThat(client.redisCli("", "-h", NAME + "-replicas", "ROLE")).startsWith("slave");
        outcome().assertSeamless();
    }

    /** Being whole includes that each sentinel counts only the living ones. */
    @Test
    @Order(41)
    void primaryAndSentinelThatDieTogetherLeaveNoDeadVoter() {
        List<Pod> victims = List.of(installation.sentinels().getFirst(), installation.primary());

        nodes().destroy(victims);

        installation.awaitGone(victims);
        outcome().assertFailedOverInTime();
    }

    private void awaitServiceLeadsTo(Pod pod) {
        String runId = client.ask(pod, "INFO server").field("run_id");
        eventually("the Service leads to " + pod.name())
                .untilAsserted(() -> assertThat(client.redisCli("", "-h", NAME, "INFO", "server"))
                        .contains("run_id:" + runId));
    }
}
