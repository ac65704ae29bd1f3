package io.kermes.e2e.kubernetes;

/** It starts with no replicas, so the new image goes through temporary ones. */
final class ClusterChangesTest extends ChangeScenarios {
    ClusterChangesTest() {
        super(Kind.CLUSTER, "shards: 3");
    }
}
