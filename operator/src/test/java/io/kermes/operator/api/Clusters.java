package io.kermes.operator.api;

import io.fabric8.kubernetes.client.utils.KubernetesSerialization;

/** Resources as the API server would hand them over. */
public final class Clusters {
    private Clusters() {}

    public static RedisCluster withSpec(String yaml) {
        return read(yaml, RedisCluster.class);
    }

    public static RedisSentinel sentinelWithSpec(String yaml) {
        return read(yaml, RedisSentinel.class);
    }

    private static <T> T read(String spec, Class<T> kind) {
        String resource = "metadata: {name: demo, namespace: shop, uid: uid-1, generation: 4}\nspec: " + spec;
        return new KubernetesSerialization().unmarshal(resource, kind);
    }
}
