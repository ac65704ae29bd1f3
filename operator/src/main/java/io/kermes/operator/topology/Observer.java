package io.kermes.operator.topology;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerBuilder;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodSpecBuilder;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kermes.operator.api.RedisResource;
import io.kermes.operator.manifest.Labels;
import io.kermes.operator.manifest.ServerPod;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Observes one resource. It reads from the API server and not from a cache, since a step that is planned on a stale
 * {@link Ledger} is not safe.
 */
public final class Observer {
    private final RedisResource resource;
    private final List<StatefulSet> sets;
    private final List<Pod> pods;
    private final Map<String, Integer> shardOfNode = new HashMap<>();

    public Observer(KubernetesClient kubernetes, RedisResource resource) {
        this(resource, list(kubernetes, resource, StatefulSet.class), list(kubernetes, resource, Pod.class));
    }

    /** What is seen through objects from a cache may show that nothing is to do, but no step may be taken on it. */
    public Observer(RedisResource resource, Collection<StatefulSet> labelledSets, Collection<Pod> labelledPods) {
        this.resource = resource;
        this.sets = labelledSets.stream()
                .filter(set -> set.hasOwnerReferenceFor(resource))
                .toList();
        this.pods = List.copyOf(labelledPods);
        sets.forEach(set -> ledger(set).nodeIds().values().forEach(id -> shardOfNode.put(id, index(set))));
    }

    /** Strips an object, for a cache, of the large parts that no observation reads. */
    public static <T extends HasMetadata> T pruned(T object) {
        object.getMetadata().setManagedFields(List.of());
        if (object instanceof StatefulSet set) {
            set.getSpec().getTemplate().setSpec(null);
        } else if (object instanceof Pod pod) {
            List<Container> limits = pod.getSpec().getContainers().stream()
                    .map(container -> new ContainerBuilder()
                            .withName(container.getName())
                            .withResources(container.getResources())
                            .build())
                    .toList();
            pod.setSpec(new PodSpecBuilder().withContainers(limits).build());
        }
        return object;
    }

    public List<StatefulSet> statefulSets() {
        return sets;
    }

    /** {@code settings} gives what each pod's server should have. */
    public Topology servers(Nodes nodes, Function<Pod, Map<String, String>> settings) {
        Map<Boolean, List<StatefulSet>> byLeaving = sets.stream()
                .filter(set -> !holdsSentinels(set))
                .sorted(Comparator.comparingInt(Observer::index))
                .collect(Collectors.partitioningBy(StatefulSet::isMarkedForDeletion));
        List<Shard> shards = Nodes.inParallel(
                byLeaving.getOrDefault(false, List.of()),
                set -> Shard.of(
                        index(set),
                        ledger(set),
                        set.getSpec().getReplicas(),
                        members(set, ServerPod.CLIENT_PORT, settings, pod -> askServer(nodes, set, pod))));
        return new Topology(
                shards,
                byLeaving.getOrDefault(true, List.of()).stream()
                        .map(Observer::index)
                        .collect(Collectors.toSet()));
    }

    public Sentinels sentinels(Nodes nodes) {
        return sets.stream()
                .filter(Observer::holdsSentinels)
                .findFirst()
                .map(set -> new Sentinels(
                        set.getSpec().getReplicas(),
                        members(
                                set,
                                ServerPod.SENTINEL_PORT,
                                _ -> Map.of(),
                                pod -> Optional.of(nodes.askSentinel(
                                        Objects.requireNonNull(pod.address()),
                                        resource.getMetadata().getName())))))
                .orElse(Sentinels.NONE);
    }

    private Optional<Node> askServer(Nodes nodes, StatefulSet home, PodState pod) {
        Address address = Objects.requireNonNull(pod.address());
        Optional<Node> answer = nodes.askServer(address, pod.settings().keySet());
        // The status of a pod on a dead machine keeps an IP that another pod may have by now.
        if (answer.filter(node -> shardOfNode.getOrDefault(node.id(), index(home)) != index(home))
                .isPresent()) {
            throw new NodeException(address, "another shard's node answers there", null);
        }
        return answer;
    }

    private <T extends Instance> List<Member<T>> members(
            StatefulSet set,
            int port,
            Function<Pod, Map<String, String>> settings,
            Function<PodState, Optional<T>> ask) {
        Map<Integer, PodState> byOrdinal = pods.stream()
                .filter(pod -> pod.hasOwnerReferenceFor(set))
                .collect(Collectors.toMap(Observer::ordinal, pod -> PodState.of(pod, set, port, settings.apply(pod))));
        Set<Integer> ordinals = new TreeSet<>(byOrdinal.keySet());
        IntStream.range(0, set.getSpec().getReplicas()).forEach(ordinals::add);
        return Nodes.inParallel(ordinals, ordinal -> member(ordinal, Optional.ofNullable(byOrdinal.get(ordinal)), ask));
    }

    private <T extends Instance> Member<T> member(
            int ordinal, Optional<PodState> pod, Function<PodState, Optional<T>> ask) {
        try {
            return new Member<>(ordinal, pod, pod.filter(this::ownsItsAddress).flatMap(ask));
        } catch (NodeException e) {
            return new Member<>(
                    ordinal, pod.map(state -> state.unanswering(String.valueOf(e.getMessage()))), Optional.empty());
        }
    }

    /** While two pods are listed with one IP, there is no telling whose answer it gives. */
    private boolean ownsItsAddress(PodState state) {
        Address address = state.address();
        return address != null
                && pods.stream()
                                .filter(pod ->
                                        address.ip().equals(pod.getStatus().getPodIP()))
                                .count()
                        == 1;
    }

    private static boolean holdsSentinels(StatefulSet set) {
        return Labels.SENTINEL.equals(set.getMetadata().getLabels().get(Labels.SHARD));
    }

    private static int index(StatefulSet set) {
        return Integer.parseInt(set.getMetadata().getLabels().get(Labels.SHARD));
    }

    private static int ordinal(Pod pod) {
        String name = pod.getMetadata().getName();
        return Integer.parseInt(name.substring(name.lastIndexOf('-') + 1));
    }

    private static Ledger ledger(StatefulSet set) {
        return Ledger.read(set.getMetadata().getAnnotations());
    }

    private static <T extends HasMetadata> List<T> list(
            KubernetesClient kubernetes, RedisResource resource, Class<T> kind) {
        return kubernetes
                .resources(kind)
                .inNamespace(resource.getMetadata().getNamespace())
                .withLabels(Labels.of(resource))
                .list()
                .getItems();
    }
}
