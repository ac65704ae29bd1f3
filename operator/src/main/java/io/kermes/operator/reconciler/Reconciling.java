package io.kermes.operator.reconciler;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.CustomResource;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.javaoperatorsdk.operator.api.config.informer.InformerEventSourceConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.ResourceID;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.javaoperatorsdk.operator.processing.event.source.informer.InformerEventSource;
import io.javaoperatorsdk.operator.processing.event.source.informer.TransformingItemStore;
import io.kermes.operator.api.CommonSpec;
import io.kermes.operator.api.RedisResource;
import io.kermes.operator.manifest.Labels;
import io.kermes.operator.manifest.Manifests;
import io.kermes.operator.topology.NodeClient;
import io.kermes.operator.topology.Observer;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/**
 * Runs a {@link Pass} whenever a resource or one of its pods changes, and when the last pass asked for another.
 * At rest, a {@link Glance} mostly does instead.
 */
@Singleton
final class Reconciling {
    private final KubernetesClient kubernetes;
    private final NodeClient nodeClient;
    private final String defaultImage;
    private final Rests<Glance> rests = new Rests<>();

    Reconciling(
            KubernetesClient kubernetes,
            NodeClient nodeClient,
            @ConfigProperty(name = "kermes.server-image") String defaultImage) {
        this.kubernetes = kubernetes;
        this.nodeClient = nodeClient;
        this.defaultImage = defaultImage;
    }

    /** {@code patch} is an empty resource of the same kind, which carries the status if that has changed. */
    <P extends CommonSpec, S, R extends CustomResource<P, S> & RedisResource> UpdateControl<R> run(
            R resource, Context<R> context, Kind<S> kind, R patch) {
        String uid = resource.getMetadata().getUid();
        Set<StatefulSet> sets = context.getSecondaryResources(StatefulSet.class);
        Set<Pod> pods = context.getSecondaryResources(Pod.class);
        Set<String> versions = versionsOf(resource, sets, pods);
        if (rests.find(uid, versions, Instant.now())
                .filter(glance ->
                        glance.findsNothing(resource, kind, new Observer(resource, sets, pods), Instant.now()))
                .isPresent()) {
            return UpdateControl.<R>noUpdate().rescheduleAfter(kind.restPeriod());
        }
        rests.end(uid);
        Instant now = Instant.now();
        Pass.Outcome<S> outcome =
                new Pass<>(kubernetes, nodeClient, new Manifests(resource, defaultImage), kind, now).run();
        if (outcome.status().equals(resource.getStatus())) {
            outcome.glance().ifPresent(glance -> rests.begin(uid, versions, now, glance));
            return UpdateControl.<R>noUpdate().rescheduleAfter(outcome.nextPassIn());
        }
        patch.getMetadata().setName(resource.getMetadata().getName());
        patch.getMetadata().setNamespace(resource.getMetadata().getNamespace());
        patch.setStatus(outcome.status());
        return UpdateControl.patchStatus(patch).rescheduleAfter(outcome.nextPassIn());
    }

    static <R extends HasMetadata> List<EventSource<?, R>> eventSources(Class<R> owner, EventSourceContext<R> context) {
        return List.of(watch(Pod.class, owner, context), watch(StatefulSet.class, owner, context));
    }

    private static Set<String> versionsOf(HasMetadata resource, Set<StatefulSet> sets, Set<Pod> pods) {
        return Stream.of(Set.of(resource), sets, pods)
                .<HasMetadata>flatMap(Set::stream)
                .map(object -> object.getMetadata().getUid() + "@"
                        + object.getMetadata().getResourceVersion())
                .collect(Collectors.toSet());
    }

    private static <T extends HasMetadata, R extends HasMetadata> EventSource<T, R> watch(
            Class<T> kind, Class<R> owner, EventSourceContext<R> context) {
        return new InformerEventSource<>(
                InformerEventSourceConfiguration.from(kind, owner)
                        .withLabelSelector(Labels.MANAGED + "," + Labels.KIND + "=" + HasMetadata.getSingular(owner))
                        .withSecondaryToPrimaryMapper(Reconciling::ownerOf)
                        .withItemStore(new TransformingItemStore<T>(Observer::pruned))
                        .build(),
                context);
    }

    private static Set<ResourceID> ownerOf(HasMetadata object) {
        String name = object.getMetadata().getLabels().get(Labels.INSTANCE);
        return name == null
                ? Set.of()
                : Set.of(new ResourceID(name, object.getMetadata().getNamespace()));
    }
}
