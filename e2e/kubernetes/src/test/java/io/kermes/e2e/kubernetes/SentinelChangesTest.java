package io.kermes.e2e.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

final class SentinelChangesTest extends ChangeScenarios {
    SentinelChangesTest() {
        super(Kind.SENTINEL, "replicas: 1, sentinels: 3");
    }

    @Test
    @Order(100)
    void sentinelsAndReplicasScaleUpAndDown() {
        installation.change("sentinels: 5");
        installation.scale(2);
        awaitWhole();
        assertThat(installation.get("{.status.sentinelCount} {.status.replicaCount}"))
                .isEqualTo("5 2");

        installation.change("sentinels: 3");
        installation.scale(1);
        awaitWhole();
        assertThat(installation.get("{.status.sentinelCount} {.status.replicaCount}"))
                .isEqualTo("3 1");

        outcome().assertSeamless();
    }
}
