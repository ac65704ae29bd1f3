package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;

/** Pods come back from their volumes, or without them. */
abstract class VolumeScenarios extends Scenarios {
    /** They take longer than the last moment that a death may cost. */
    private static final int WRITES_THAT_A_STALE_REPLICA_LACKS = 200;

    VolumeScenarios(Kind kind, String spec) {
        super(kind, spec + ", storage: {size: 1Gi}");
    }

    @Test
    @Order(10)
    void firstPodThatLosesItsVolumeRejoinsAsAReplica() {
        Nodes nodes = nodes();
        Pod first = installation.dataPods().getFirst();
        String volume = volumeOf(first);

        kubectl.run("delete", "pvc", first.claim(), "--wait=false");
        nodes.destroy(List.of(first));

        installation.awaitSuccessor(first);
        awaitReplica(first);
        assertThat(volumeOf(first)).isNotEqualTo(volume);
        outcome().assertFailedOverInTime();
    }

    @Test
    @Order(20)
    void primaryThatStaysPendingThroughAFailoverReturnsAsAReplica() {
        keepPrimaryPendingThroughAFailover();
    }

    @Test
    @Order(30)
    void newestDataWinsWhenAllPodsStartAtOnce() {
        Nodes nodes = nodes();
        // The stale copy goes in the first pod, which a choice by ordinal would favour.
        if (installation.dataPods().getFirst().isPrimary()) {
            stepDown(installation.primary());
        }
        List<Pod> pods = installation.pods();
        nodes.freeze(installation.replica());
        recorder.awaitWrites(WRITES_THAT_A_STALE_REPLICA_LACKS);

        try (var _ = nodes.cordonAll()) {
            // The primaries stop first, so that no replica falls behind while the others are stopped.
            nodes.destroy(pods.stream()
                    .sorted(Comparator.comparing(pod -> !pod.isPrimary()))
                    .toList());
            pods.forEach(installation::awaitSuccessor);
        }

        outcome().assertOnlyLastMomentLost();
    }

    @Test
    @Order(40)
    void allPodsReturnAtNewOrSwappedAddressesWithAllTheData() {
        Nodes nodes = nodes();
        List<Pod> pods = installation.pods();
        List<Pod> sharingANode = pods.stream().collect(Collectors.groupingBy(Pod::node)).values().stream()
                .max(Comparator.comparingInt(List::size))
                .orElseThrow();

        try (var _ = nodes.cordonAll()) {
            installation.delete(pods);
            pods.forEach(installation::awaitSuccessor);
            for (int index = 0; index < sharingANode.size(); index++) {
                nodes.startInPlaceOf(
                        sharingANode.get((index + 1) % sharingANode.size()), installation, sharingANode.get(index));
            }
        }

        outcome().assertNothingLost();
    }

    @Test
    @Order(60)
    void largerSizeReachesEveryClaimAndRestartsNothing() {
        String storageClass = kubectl.get("pvc/" + installation.primary().claim(), "{.spec.storageClassName}");
        assumeTrue(
                kubectl.get("storageclass/" + storageClass, "{.allowVolumeExpansion}")
                        .equals("true"),
                "It needs a storage class that allows expansion");
        List<String> before = installation.incarnations();

        installation.change("storage: {size: 2Gi}");

        eventually("the claims have grown")
                .untilAsserted(() -> assertThat(installation.dataPods())
                        .extracting(pod -> kubectl.get("pvc/" + pod.claim(), "{.spec.resources.requests.storage}"))
                        .containsOnly("2Gi"));
        Outcome outcome = outcome();
        assertThat(installation.incarnations()).isEqualTo(before);
        outcome.assertSeamless();
    }

    @Test
    @Order(70)
    void dataOutlivesTheResourceByDefault() {
        List<String> claims = claims();
        String manifest = "{apiVersion: kermes.io/v1alpha1, kind: %s, metadata: {name: %s}, spec: %s}"
                .formatted(installation.kind().apiName, NAME, installation.get("{.spec}"));

        installation.deleteAndAwaitNoPods();
        kubectl.apply("---\n" + manifest);

        outcome().assertNothingLost();
        assertThat(claims()).isEqualTo(claims);
    }

    /** Last, since it leaves nothing. */
    @Test
    @Order(80)
    void claimsGoWithTheResourceWhenRetentionIsDelete() {
        installation.change("storage: {retention: Delete}");
        awaitWhole();
        assertThat(claims()).isNotEmpty();

        installation.deleteAndAwaitNoPods();

        eventually("the claims are gone")
                .untilAsserted(() -> assertThat(claims()).isEmpty());
    }

    final void keepPrimaryPendingThroughAFailover() {
        Nodes nodes = nodes();
        Pod primary = installation.primary();

        try (var _ = nodes.cordon(primary.node())) {
            nodes.destroy(List.of(primary));
            installation.awaitSuccessor(primary);
            recorder.awaitWrites(WRITES_THAT_A_STALE_REPLICA_LACKS);
            assertThat(installation.current(primary).node())
                    .as("node of the Pending pod")
                    .isEmpty();
        }

        awaitReplica(primary);
        outcome().assertFailedOverInTime();
    }

    private String volumeOf(Pod pod) {
        return kubectl.get("pvc/" + pod.claim(), "{.spec.volumeName}");
    }

    private List<String> claims() {
        return kubectl.list("pvc", "{.metadata.name} {.metadata.uid}");
    }
}
