package io.kermes.operator.manifest;

import io.kermes.operator.api.Auth;
import io.kermes.operator.api.RedisCluster;

/** The names of a cluster's objects. */
public final class Names {
    private Names() {}

    public static String shard(RedisCluster cluster, int index) {
        return clientService(cluster) + "-shard-" + index;
    }

    /** Where the password is, whether the user supplied it or not. */
    public static Auth auth(RedisCluster cluster) {
        Auth supplied = cluster.getSpec().auth();
        return supplied != null ? supplied : new Auth(clientService(cluster) + "-auth", Auth.DEFAULT_KEY);
    }

    static String clientService(RedisCluster cluster) {
        return cluster.getMetadata().getName();
    }

    static String nodesService(RedisCluster cluster) {
        return clientService(cluster) + "-nodes";
    }

    static String config(RedisCluster cluster) {
        return clientService(cluster) + "-config";
    }
}
