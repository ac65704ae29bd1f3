package io.kermes.operator.manifest;

import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.ContainerPort;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.Volume;
import io.kermes.operator.api.PodTemplate;
import io.kermes.operator.api.RedisResource;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Finds the entries of {@code spec.podTemplate} that would override what the operator relies on. */
final class Trespasses {
    private Trespasses() {}

    static List<String> of(RedisResource resource) {
        PodTemplate template = PodTemplate.of(resource.getSpec());
        Predicate<String> isOwnKey = key -> key.startsWith(Labels.PREFIX);
        Stream<Integer> ports = template.containers().stream()
                .flatMap(container -> container.getPorts().stream())
                .map(ContainerPort::getContainerPort);
        return Stream.of(
                        taken(
                                "label",
                                template.labels().keySet().stream(),
                                isOwnKey.or(Labels.of(resource)::containsKey)),
                        taken("annotation", template.annotations().keySet().stream(), isOwnKey),
                        taken("variable", template.env().stream().map(EnvVar::getName), ServerPod.VARIABLES::contains),
                        taken(
                                "container",
                                template.containers().stream().map(Container::getName),
                                ServerPod.CONTAINER::equals),
                        taken("port", ports, ServerPod.PORTS::contains),
                        taken("volume", template.volumes().stream().map(Volume::getName), ServerPod.VOLUMES::contains))
                .flatMap(List::stream)
                .toList();
    }

    private static <T> List<String> taken(String what, Stream<T> names, Predicate<T> isTaken) {
        return names.filter(Objects::nonNull)
                .filter(isTaken)
                .map(name -> "the %s %s in podTemplate belongs to the operator"
                        .formatted(what, ServerConfig.echo(name.toString())))
                .toList();
    }
}
