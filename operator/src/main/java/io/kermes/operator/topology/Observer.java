package io.kermes.operator.topology;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.manifest.Labels;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Observes one cluster. It reads from the API server and not from a cache, since a step that is planned on a stale
 * {@link Ledger} is not safe.
 */
public record Observer(KubernetesClient kubernetes, RedisCluster cluster) {
    public List<StatefulSet> statefulSets() {
        return list(StatefulSet.class).stream()
                .filter(set -> set.hasOwnerReferenceFor(cluster))
                .sorted(Comparator.comparingInt(Observer::index))
                .toList();
    }

    public Topology observe(List<StatefulSet> sets, Nodes nodes) {
        List<Pod> pods = list(Pod.class);
        List<Shard> unasked = sets.stream()
                .filter(set -> !set.isMarkedForDeletion())
                .map(set -> shard(set, pods))
                .toList();
        Set<Integer> terminating = sets.stream()
                .filter(StatefulSet::isMarkedForDeletion)
                .map(Observer::index)
                .collect(Collectors.toSet());
        return new Topology(Nodes.inParallel(unasked, shard -> ask(shard, unasked, nodes)), terminating);
    }

    public static int index(StatefulSet set) {
        return Integer.parseInt(set.getMetadata().getLabels().get(Labels.SHARD));
    }

    private static Shard shard(StatefulSet set, List<Pod> pods) {
        Optional<ShardPod> pod = pods.stream()
                .filter(candidate -> candidate.hasOwnerReferenceFor(set) && !candidate.isMarkedForDeletion())
                .min(Comparator.comparing(candidate -> candidate.getMetadata().getName()))
                .map(found -> ShardPod.of(found, set));
        return new Shard(index(set), Ledger.read(set.getMetadata().getAnnotations()), pod, Optional.empty());
    }

    private static Shard ask(Shard shard, List<Shard> all, Nodes nodes) {
        Optional<Address> address = shard.pod().map(ShardPod::address);
        if (address.isEmpty()) {
            return shard;
        }
        try {
            Node node = nodes.ask(address.get());
            boolean belongsElsewhere = all.stream()
                    .anyMatch(other -> other.index() != shard.index()
                            && node.id().equals(other.ledger().nodeId()));
            return belongsElsewhere
                    ? faulty(shard, "another shard's node answers at its IP")
                    : new Shard(shard.index(), shard.ledger(), shard.pod(), Optional.of(node));
        } catch (NodeException e) {
            return faulty(shard, String.valueOf(e.getMessage()));
        }
    }

    private static Shard faulty(Shard shard, String fault) {
        return new Shard(shard.index(), shard.ledger(), shard.pod().map(pod -> pod.withFault(fault)), Optional.empty());
    }

    private <T extends HasMetadata> List<T> list(Class<T> kind) {
        return kubernetes
                .resources(kind)
                .inNamespace(cluster.getMetadata().getNamespace())
                .withLabels(Labels.of(cluster))
                .list()
                .getItems();
    }
}
