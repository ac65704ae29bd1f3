package io.kermes.operator.reconciler;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.api.config.informer.InformerEventSourceConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.MaxReconciliationInterval;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.ResourceID;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.javaoperatorsdk.operator.processing.event.source.informer.InformerEventSource;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.api.RedisClusterStatus;
import io.kermes.operator.manifest.Labels;
import io.kermes.operator.manifest.Manifests;
import io.kermes.operator.topology.NodeClient;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Runs a {@link Pass} whenever a cluster or one of its pods changes, and when the last pass asked for another. */
@ControllerConfiguration(
        name = "rediscluster",
        maxReconciliationInterval = @MaxReconciliationInterval(interval = 1, timeUnit = TimeUnit.MINUTES))
public final class RedisClusterReconciler implements Reconciler<RedisCluster> {
    private final KubernetesClient kubernetes;
    private final NodeClient nodeClient;
    private final String defaultImage;

    RedisClusterReconciler(
            KubernetesClient kubernetes,
            NodeClient nodeClient,
            @ConfigProperty(name = "kermes.server-image") String defaultImage) {
        this.kubernetes = kubernetes;
        this.nodeClient = nodeClient;
        this.defaultImage = defaultImage;
    }

    @Override
    public UpdateControl<RedisCluster> reconcile(RedisCluster cluster, Context<RedisCluster> context) {
        Pass.Outcome outcome =
                new Pass(kubernetes, nodeClient, new Manifests(cluster, defaultImage), Instant.now()).run();
        UpdateControl<RedisCluster> control = outcome.status().equals(cluster.getStatus())
                ? UpdateControl.noUpdate()
                : UpdateControl.patchStatus(statusPatch(cluster, outcome.status()));
        return control.rescheduleAfter(outcome.nextPassIn());
    }

    @Override
    public List<EventSource<?, RedisCluster>> prepareEventSources(EventSourceContext<RedisCluster> context) {
        return List.of(watch(Pod.class, context), watch(StatefulSet.class, context));
    }

    private static <T extends HasMetadata> EventSource<T, RedisCluster> watch(
            Class<T> kind, EventSourceContext<RedisCluster> context) {
        return new InformerEventSource<>(
                InformerEventSourceConfiguration.from(kind, RedisCluster.class)
                        .withLabelSelector(Labels.MANAGED)
                        .withSecondaryToPrimaryMapper(RedisClusterReconciler::clusterOf)
                        .build(),
                context);
    }

    private static Set<ResourceID> clusterOf(HasMetadata object) {
        String name = object.getMetadata().getLabels().get(Labels.INSTANCE);
        return name == null
                ? Set.of()
                : Set.of(new ResourceID(name, object.getMetadata().getNamespace()));
    }

    private static RedisCluster statusPatch(RedisCluster cluster, RedisClusterStatus status) {
        RedisCluster patch = new RedisCluster();
        patch.getMetadata().setName(cluster.getMetadata().getName());
        patch.getMetadata().setNamespace(cluster.getMetadata().getNamespace());
        patch.setStatus(status);
        return patch;
    }
}
