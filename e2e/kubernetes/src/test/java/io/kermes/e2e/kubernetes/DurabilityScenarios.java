package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Three copies with {@code durability: Replicated}. Whatever happens to them, no acknowledged write is lost. */
abstract class DurabilityScenarios extends Scenarios {
    DurabilityScenarios(Kind kind, String spec) {
        super(kind, "%s, %s: 2, durability: Replicated".formatted(spec, kind.replicasField));
    }

    @Test
    @Order(10)
    void killedPrimaryLosesNothing() {
        Pod primary = installation.primary();

        nodes().kill(primary);

        eventually("the container has restarted")
                .until(() -> installation.current(primary).restarts() > primary.restarts());
        outcome().assertNothingLost();
    }

    @Test
    @Order(20)
    void primaryThatIsCutOffLosesNothing() {
        cutOffAPrimary();
    }

    @Test
    @Order(30)
    void primaryThatReturnsEmptyLosesNothing() {
        Pod primary = installation.primary();
        if (!primary.claim().isEmpty()) {
            kubectl.run("delete", "pvc", primary.claim(), "--wait=false");
        }

        nodes().destroy(List.of(primary));

        installation.awaitSuccessor(primary);
        awaitReplica(primary);
        outcome().assertNothingLost();
    }

    @Test
    @Order(40)
    void removedReplicaLeavesTheRoster() {
        installation.change(installation.kind().replicasField + ": 1");

        Outcome outcome = outcome();
        assertRosters("0", "1");
        outcome.assertNothingLost();
    }

    /** A pair takes no write with one copy away, so only a third pod keeps the pause short. */
    @Test
    @Order(50)
    void pairIsUpgradedThroughAThirdPod() {
        String image = Settings.required("nextImage");
        List<Pod> before = installation.pods();

        installation.change("image: '" + image + "'");

        installation.awaitGone(before);
        Outcome outcome = outcome();
        assertThat(installation.pods()).extracting(Pod::image).containsOnly(image);
        outcome.assertSeamless();
    }

    @Test
    @Order(60)
    void newReplicaJoinsTheRoster() {
        installation.change(installation.kind().replicasField + ": 2");

        Outcome outcome = outcome();
        assertRosters("0", "1", "2");
        outcome.assertNothingLost();
    }

    final void cutOffAPrimary() {
        Nodes nodes = nodes();
        Pod primary = lonePrimaryAwayFromTheClient();
        String key = "{" + hashTagOn(primary) + "}:probe";

        try (var _ = nodes.cut(primary.node())) {
            assertThat(nodes.askFromItsNode(primary, password, "SET", key, "1"))
                    .containsAnyOf("UNCERTAIN", "NOREPLICAS", "CLUSTERDOWN");
            awaitWrites();
        }

        awaitReplica(primary);
        outcome().assertNothingLost();
    }

    private void assertRosters(String... seats) {
        assertThat(client.askEach(installation.primaries(), "INFO replication").values())
                .isNotEmpty()
                .allSatisfy(info -> assertThat(info.field("durability_roster").split(",", -1))
                        .containsExactlyInAnyOrder(seats));
    }
}
