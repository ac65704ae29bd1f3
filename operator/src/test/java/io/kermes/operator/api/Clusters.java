package io.kermes.operator.api;

import io.fabric8.kubernetes.client.utils.KubernetesSerialization;

/** Resources as the API server would hand them over. */
public final class Clusters {
    private Clusters() {}

    public static RedisCluster withSpec(String yaml) {
        String resource = "metadata: {name: demo, namespace: shop, uid: uid-1, generation: 4}\nspec: " + yaml;
        return new KubernetesSerialization().unmarshal(resource, RedisCluster.class);
    }
}
