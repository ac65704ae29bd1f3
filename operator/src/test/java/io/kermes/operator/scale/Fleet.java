package io.kermes.operator.scale;

import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.fabric8.kubernetes.client.informers.SharedIndexInformer;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.api.RedisResource;
import io.kermes.operator.api.RedisSentinel;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Equal numbers of RedisClusters, with three shards of two pods, and RedisSentinels, with two servers. */
final class Fleet {

    private final KubernetesClient kubernetes;
    private final int each;
    private final SharedIndexInformer<RedisCluster> clusters;
    private final SharedIndexInformer<RedisSentinel> sentinels;

    Fleet(KubernetesClient kubernetes, int size) {
        this.kubernetes = kubernetes;
        this.each = size / 2;
        this.clusters = kubernetes.resources(RedisCluster.class).inform();
        this.sentinels = kubernetes.resources(RedisSentinel.class).inform();
    }

    List<String> clusters() {
        return IntStream.range(0, each).mapToObj(index -> "cluster-" + index).toList();
    }

    List<String> sentinels() {
        return IntStream.range(0, each).mapToObj(index -> "pair-" + index).toList();
    }

    void create() {
        clusters().forEach(name -> create("RedisCluster", name, "\"shards\": 3, \"replicasPerShard\": 1"));
        sentinels().forEach(name -> create("RedisSentinel", name, "\"replicas\": 1, \"sentinels\": 3"));
    }

    boolean isSettled() {
        return Stream.<RedisResource>concat(clusters.getStore().list().stream(), sentinels.getStore().list().stream())
                        .filter(Fleet::isSettled)
                        .count()
                == 2L * each;
    }

    /** Changes a setting that needs no restart. The answer says whether the operator has reported that done. */
    BooleanSupplier configure(String name) {
        RedisCluster changed = kubernetes
                .resources(RedisCluster.class)
                .withName(name)
                .patch(PatchContext.of(PatchType.JSON_MERGE), "{\"spec\": {\"config\": {\"timeout\": \"300\"}}}");
        return () -> {
            RedisCluster seen = clusters.getStore().get(changed);
            return seen.getMetadata()
                            .getGeneration()
                            .equals(changed.getMetadata().getGeneration())
                    && isSettled(seen);
        };
    }

    private void create(String kind, String name, String spec) {
        kubernetes.raw(
                "/apis/kermes.io/v1alpha1/namespaces/%s/%ss"
                        .formatted(kubernetes.getNamespace(), kind.toLowerCase(Locale.ROOT)),
                "POST",
                manifest(kind, name, spec));
    }

    private static boolean isSettled(RedisResource resource) {
        return resource.conditions().stream()
                .filter(condition -> condition
                        .getObservedGeneration()
                        .equals(resource.getMetadata().getGeneration()))
                .map(condition -> condition.getType() + "=" + condition.getStatus())
                .toList()
                .containsAll(List.of("Ready=True", "Progressing=False", "Degraded=False"));
    }

    private static String manifest(String kind, String name, String spec) {
        return """
                {"apiVersion": "kermes.io/v1alpha1", "kind": "%s", "metadata": {"name": "%s"}, "spec": {%s}}""".formatted(kind, name, spec);
    }
}
