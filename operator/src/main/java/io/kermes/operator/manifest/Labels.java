package io.kermes.operator.manifest;

import io.kermes.operator.api.RedisCluster;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** The labels and annotations that tie Kubernetes objects to a cluster. */
public final class Labels {
    public static final String SHARD = "kermes.io/shard";
    /** Put on a pod while it owns slots. The client Service selects by it. */
    public static final String ROLE = "kermes.io/role";

    public static final String PRIMARY = "primary";
    public static final String INSTANCE = "app.kubernetes.io/instance";
    public static final String MANAGED = "app.kubernetes.io/managed-by=kermes-operator";
    /** An annotation with a digest of the manifest, so that an unchanged one is not written again. */
    public static final String DIGEST = "kermes.io/digest";

    private Labels() {}

    public static Map<String, String> of(RedisCluster cluster) {
        return new TreeMap<>(Map.of(
                "app.kubernetes.io/name",
                "rediscluster",
                "app.kubernetes.io/managed-by",
                "kermes-operator",
                INSTANCE,
                cluster.getMetadata().getName()));
    }

    static Map<String, String> of(RedisCluster cluster, String key, String value) {
        Map<String, String> labels = of(cluster);
        labels.put(key, value);
        return labels;
    }

    public static String selector(RedisCluster cluster) {
        return of(cluster).entrySet().stream()
                .map(label -> label.getKey() + "=" + label.getValue())
                .collect(Collectors.joining(","));
    }
}
