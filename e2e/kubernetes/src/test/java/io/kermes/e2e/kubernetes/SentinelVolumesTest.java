package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static io.kermes.e2e.kubernetes.Waits.throughout;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

final class SentinelVolumesTest extends VolumeScenarios {
    private static final String LOAD_DELAY = "key-load-delay";
    private static final Duration PROBE_MARGIN = Duration.ofSeconds(10);

    SentinelVolumesTest() {
        super(Kind.SENTINEL, "replicas: 2, sentinels: 3");
    }

    /** Both kinds have the same probes, so one pays for the wait. */
    @Test
    @Order(50)
    void podThatLoadsForLongerThanTheLivenessBudgetIsNotKilled() {
        configure(LOAD_DELAY, "500000");
        Pod replica = installation.replica();
        assertThat(client.ask(replica, "SAVE").text()).isEqualTo("OK");

        installation.delete(List.of(replica));

        String incarnation = installation.awaitSuccessor(replica).incarnation();
        eventually("the pod loads").untilAsserted(() -> assertLoading(replica, incarnation));
        throughout(livenessBudget(replica).plus(PROBE_MARGIN), () -> assertLoading(replica, incarnation));
        endDelay(installation.current(replica));
        assertThat(installation.current(replica).incarnation()).isEqualTo(incarnation);
        outcome().assertNothingLost();
    }

    /** The loading pod is told directly, as it need not take settings from the operator before it is up. */
    private void endDelay(Pod loading) {
        installation.change("config: {%s: '0'}".formatted(LOAD_DELAY));
        assertThat(client.ask(loading, "CONFIG SET " + LOAD_DELAY + " 0").text())
                .isEqualTo("OK");
        awaitSetting(LOAD_DELAY, "0");
    }

    private void assertLoading(Pod replica, String incarnation) {
        Pod pod = installation.current(replica);
        assertThat(pod.incarnation()).isEqualTo(incarnation);
        assertThat(pod.ready()).as("Ready while loading").isFalse();
        assertThat(client.ask(pod, "INFO persistence").field("loading")).isEqualTo("1");
    }

    private Duration livenessBudget(Pod pod) {
        String[] probe = kubectl.get(
                        "pod/" + pod.name(),
                        "{%1$s.periodSeconds} {%1$s.failureThreshold}".formatted(".spec.containers[0].livenessProbe"))
                .split(" ", -1);
        return Duration.ofSeconds(Long.parseLong(probe[0]) * Long.parseLong(probe[1]));
    }
}
