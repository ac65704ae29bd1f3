package io.kermes.operator.topology;

import io.fabric8.kubernetes.api.model.ContainerStatus;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.PodCondition;
import io.fabric8.kubernetes.api.model.PodStatus;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.kermes.operator.manifest.Digest;
import io.kermes.operator.manifest.Labels;
import io.kermes.operator.manifest.ServerPod;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What Kubernetes says about a pod.
 *
 * @param address absent until the pod is ready
 * @param inService whether the client Service selects it
 * @param outdated whether it was made from an earlier template
 * @param fault why it is not ready, if that is more than a normal start
 */
public record ShardPod(
        String name,
        @Nullable Address address,
        boolean inService,
        boolean outdated,
        @Nullable String fault) {
    private static final Set<String> NORMAL_WAITS = Set.of("ContainerCreating", "PodInitializing");

    static ShardPod of(Pod pod, StatefulSet owner) {
        ObjectMeta metadata = pod.getMetadata();
        PodStatus status = pod.getStatus();
        boolean ready =
                status.getPodIP() != null && condition(status, "Ready", "True").isPresent();
        return new ShardPod(
                metadata.getName(),
                ready ? new Address(status.getPodIP(), ServerPod.CLIENT_PORT) : null,
                metadata.getLabels().containsKey(Labels.ROLE),
                !Digest.same(metadata, owner.getSpec().getTemplate().getMetadata()),
                fault(status).orElse(null));
    }

    ShardPod withFault(String cause) {
        return new ShardPod(name, address, inService, outdated, cause);
    }

    private static Optional<String> fault(PodStatus status) {
        return status.getContainerStatuses().stream()
                .map(ContainerStatus::getState)
                .filter(state -> state != null && state.getWaiting() != null)
                .map(state -> state.getWaiting().getReason())
                .filter(reason -> reason != null && !NORMAL_WAITS.contains(reason))
                .findFirst()
                .or(() -> condition(status, "PodScheduled", "False").map(PodCondition::getMessage));
    }

    private static Optional<PodCondition> condition(PodStatus status, String type, String value) {
        return status.getConditions().stream()
                .filter(condition -> type.equals(condition.getType()) && value.equals(condition.getStatus()))
                .findFirst();
    }
}
