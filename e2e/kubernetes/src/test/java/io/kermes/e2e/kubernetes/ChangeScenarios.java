package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static io.kermes.e2e.kubernetes.Waits.throughout;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** The spec changes under load. There are no volumes, so only replication can carry the data through. */
abstract class ChangeScenarios extends Scenarios {
    private static final String SAVE_DELAY = "rdb-key-save-delay";
    /** It is on the nodes already, and is no server. */
    private static final String BAD_IMAGE = "kermes/client:local";

    ChangeScenarios(Kind kind, String spec) {
        super(kind, spec);
    }

    @Test
    @Order(10)
    void liveSettingRestartsNothing() {
        List<String> before = installation.incarnations();

        configure("maxmemory-samples", "7");

        assertThat(installation.incarnations()).isEqualTo(before);
        outcome().assertSeamless();
    }

    @Test
    @Order(20)
    void nothingIsWrittenToTheApiAtRest() {
        String resources = installation.kind().apiName + ",statefulsets,services,configmaps,secrets,pdb,events";
        // Kubelets write to a pod's status when they please, so of a pod only what the operator writes is compared.
        Supplier<List<List<String>>> versions = () -> List.of(
                kubectl.list(resources, "{.kind}/{.metadata.name} {.metadata.resourceVersion}"),
                kubectl.list("pods", "{.metadata.uid} {.metadata.labels} {.metadata.annotations}"));
        List<List<String>> before = versions.get();

        throughout(Duration.ofSeconds(20), () -> assertThat(versions.get()).isEqualTo(before));
    }

    @Test
    @Order(30)
    void operatorWithAnotherDefaultImageRestartsNothing() {
        List<String> before = installation.incarnations();

        try (var _ = Operator.restartWithDefaultImage(Settings.required("nextImage"))) {
            // A change that takes effect shows that the new operator has been through this resource.
            configure("maxmemory-samples", "8");
            assertThat(installation.incarnations()).isEqualTo(before);
        }

        outcome().assertNothingLost();
    }

    @Test
    @Order(40)
    void newImageKeepsEveryKey() {
        String image = Settings.required("nextImage");
        List<Pod> before = installation.pods();

        installation.change("image: '" + image + "'");

        installation.awaitGone(before);
        Outcome outcome = outcome();
        assertThat(installation.pods()).extracting(Pod::image).containsOnly(image);
        outcome.assertSeamless();
    }

    /** A primary that went before a replica had synced would take the keys with it. */
    @Test
    @Order(50)
    void moreReplicasAndNewResourcesWaitForSlowSyncs() {
        configure(SAVE_DELAY, "3000");
        List<Pod> before = installation.dataPods();
        Set<String> seenSyncing = new HashSet<>();

        installation.change("%s: %d, resources: {requests: {cpu: 25m}}"
                .formatted(installation.kind().replicasField, installation.replicasPerShard() + 1));

        installation.awaitGone(before, () -> assertNoEmptyPodIsReady(seenSyncing));
        assertThat(seenSyncing).as("pods that were seen in their first sync").isNotEmpty();
        configure(SAVE_DELAY, "0");
        outcome().assertSeamless();
    }

    @Test
    @Order(60)
    void restartOnlySettingRollsThePods() {
        List<Pod> before = installation.dataPods();

        installation.change("config: {huge-pages: 'no'}");

        installation.awaitGone(before);
        awaitSetting("huge-pages", "no");
        outcome().assertSeamless();
    }

    @Test
    @Order(70)
    void badImageStopsAtTheFirstReplicaAndRevertingRecovers() {
        ensureReplica();
        List<Pod> before = installation.pods();

        installation.change("image: '" + BAD_IMAGE + "'");

        eventually("the pod is reported")
                .untilAsserted(
                        () -> assertThat(installation.condition("Degraded")).isEqualTo("True PodFailing"));
        throughout(Duration.ofSeconds(5), () -> {
            List<String> now = installation.incarnations();
            assertThat(before)
                    .filteredOn(pod -> !now.contains(pod.incarnation()))
                    .as("pods that were replaced")
                    .hasSize(1)
                    .noneMatch(Pod::isPrimary);
        });
        installation.change("image: '" + before.getFirst().image() + "'");
        outcome().assertSeamless();
    }

    @Test
    @Order(80)
    void podThatIsOverfilledDuringASnapshotAndAFullSyncRefusesWrites() {
        ensureReplica();
        configure(SAVE_DELAY, "60000");
        Pod primary = installation.primary();
        String filler = filler(primary, Installation.MEMORY_LIMIT_MEBIBYTES * 5 / 4);
        startSnapshotAndFullSync(primary);
        List<String> before = installation.incarnations();

        assertThat(recorder.ask("fill " + filler).get("refused")).isPositive();

        assertThat(client.ask(primary, "INFO persistence").field("rdb_bgsave_in_progress"))
                .isEqualTo("1");
        // A snapshot keeps the pace that it began with, so the replica is made to ask for another.
        installation.change("config: {%s: '0'}".formatted(SAVE_DELAY));
        eventually("the primary saves at full speed")
                .until(() -> client.ask(primary, "CONFIG GET " + SAVE_DELAY)
                        .entry(SAVE_DELAY)
                        .equals("0"));
        client.ask(primary, "CLIENT KILL TYPE replica");
        awaitWhole();
        assertThat(installation.incarnations()).isEqualTo(before);
        assertThat(recorder.ask("remove " + filler).get("removed")).isPositive();
        outcome().assertNothingLost();
    }

    @Test
    @Order(90)
    void removingAReplicaLosesNoWrite() {
        ensureReplica();
        // The hard case is a primary in the pod that a StatefulSet removes first.
        if (installation.replicasPerShard() == 1
                && installation.primary().name().endsWith("-0")) {
            stepDown(installation.primary());
        }

        installation.change(installation.kind().replicasField + ": " + (installation.replicasPerShard() - 1));

        outcome().assertSeamless();
    }

    /** For a test that is run without those before it. */
    private void ensureReplica() {
        if (installation.replicasPerShard() == 0) {
            installation.change(installation.kind().replicasField + ": 1");
            awaitWhole();
        }
    }

    private void startSnapshotAndFullSync(Pod primary) {
        Pod replica = installation.replica();
        installation.delete(List.of(replica));
        installation.awaitSuccessor(replica);
        eventually("the new replica syncs")
                .untilAsserted(() -> assertThat(client.ask(installation.current(replica), "INFO replication")
                                .text())
                        .contains("master_sync_in_progress:1"));
        assertThat(client.ask(primary, "BGSAVE").text()).startsWith("Background saving");
    }

    /** Readiness is read first, so a sync that ends between the two readings raises no false alarm. */
    private void assertNoEmptyPodIsReady(Set<String> seenSyncing) {
        List<Pod> started = installation.dataPods().stream()
                .filter(pod -> !pod.ip().isEmpty())
                .toList();
        client.askEach(started, "INFO").forEach((pod, info) -> {
            if (info.field("loading").equals("0") && info.field("db0").isEmpty()) {
                assertThat(pod.ready())
                        .as("%s is Ready with no keys", pod.name())
                        .isFalse();
                if (info.field("master_sync_in_progress").equals("1")) {
                    seenSyncing.add(pod.name());
                }
            }
        });
    }
}
