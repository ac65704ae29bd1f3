package io.kermes.operator.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonPropertyDescription;
import io.fabric8.kubernetes.api.model.Affinity;
import io.fabric8.kubernetes.api.model.Container;
import io.fabric8.kubernetes.api.model.EnvVar;
import io.fabric8.kubernetes.api.model.LocalObjectReference;
import io.fabric8.kubernetes.api.model.PodSecurityContext;
import io.fabric8.kubernetes.api.model.Toleration;
import io.fabric8.kubernetes.api.model.TopologySpreadConstraint;
import io.fabric8.kubernetes.api.model.Volume;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Each field means what it does in a pod. An absent list or map is empty. */
@JsonInclude(JsonInclude.Include.NON_EMPTY)
public record PodTemplate(
        Map<String, String> labels,
        Map<String, String> annotations,
        Map<String, String> nodeSelector,
        List<Toleration> tolerations,

        @JsonPropertyDescription("Joins the operator's preferred anti-affinity.") @Nullable
        Affinity affinity,

        List<TopologySpreadConstraint> topologySpreadConstraints,
        @Nullable String priorityClassName,
        @Nullable String serviceAccountName,
        List<LocalObjectReference> imagePullSecrets,

        @JsonPropertyDescription("Replaces the operator's, as a whole.") @Nullable
        PodSecurityContext securityContext,

        @JsonPropertyDescription("More variables for the container named server.")
        List<EnvVar> env,

        @JsonPropertyDescription("More containers. Sentinels do not get them.")
        List<Container> containers,

        @JsonPropertyDescription("Volumes for those containers.")
        List<Volume> volumes) {
    public static final PodTemplate NONE = new PodTemplate(
            Map.of(), Map.of(), Map.of(), List.of(), null, List.of(), null, null, List.of(), null, List.of(), List.of(),
            List.of());

    public PodTemplate {
        labels = Objects.requireNonNullElse(labels, Map.of());
        annotations = Objects.requireNonNullElse(annotations, Map.of());
        nodeSelector = Objects.requireNonNullElse(nodeSelector, Map.of());
        tolerations = Objects.requireNonNullElse(tolerations, List.of());
        topologySpreadConstraints = Objects.requireNonNullElse(topologySpreadConstraints, List.of());
        imagePullSecrets = Objects.requireNonNullElse(imagePullSecrets, List.of());
        env = Objects.requireNonNullElse(env, List.of());
        containers = Objects.requireNonNullElse(containers, List.of());
        volumes = Objects.requireNonNullElse(volumes, List.of());
    }

    public static PodTemplate of(CommonSpec spec) {
        return Objects.requireNonNullElse(spec.podTemplate(), NONE);
    }
}
