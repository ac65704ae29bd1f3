package io.kermes.e2e.kubernetes;

final class ClusterFailoverTest extends FailoverScenarios {
    ClusterFailoverTest() {
        super(Kind.CLUSTER, "shards: 3, replicasPerShard: 1", "shards: 1");
    }
}
