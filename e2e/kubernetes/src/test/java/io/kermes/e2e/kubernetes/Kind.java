package io.kermes.e2e.kubernetes;

import java.util.List;

/** The two resources, and what the tests do differently for each. */
enum Kind {
    // The slots of b, c and a are in the first, second and last third.
    CLUSTER("RedisCluster", "replicasPerShard", "b c a"),
    SENTINEL("RedisSentinel", "replicas", "a");

    final String apiName;
    final String replicasField;
    private final String hashTags;

    Kind(String apiName, String replicasField, String hashTags) {
        this.apiName = apiName;
        this.replicasField = replicasField;
        this.hashTags = hashTags;
    }

    /** At least one for each shard. */
    List<String> hashTags() {
        return List.of(hashTags.split(" "));
    }
}
