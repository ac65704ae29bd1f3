package io.kermes.operator.step;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.fabric8.kubernetes.api.model.DeletionPropagation;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.Resource;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.kermes.operator.manifest.Labels;
import io.kermes.operator.manifest.Manifests;
import io.kermes.operator.manifest.Names;
import io.kermes.operator.topology.Ledger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public record KubernetesWorkloads(KubernetesClient kubernetes, Manifests manifests, List<StatefulSet> sets)
        implements Workloads {
    @Override
    public void createShard(int index, int pods) {
        new Upkeep(kubernetes, manifests).createShard(index, pods, sets);
    }

    @Override
    public void scaleShard(int index, int pods) {
        scale(shard(index), pods);
    }

    @Override
    public void createSentinels(int pods) {
        new Upkeep(kubernetes, manifests).createSentinels(pods, sets);
    }

    @Override
    public void scaleSentinels(int pods) {
        scale(named(StatefulSet.class, Names.sentinels(manifests.resource())), pods);
    }

    @Override
    public void writeLedger(int index, Ledger ledger) {
        patchMetadata(shard(index), "annotations", ledger.annotations());
    }

    /** In the foreground, so that the shard shows as terminating for as long as its pods run. */
    @Override
    public void deleteShard(int index) {
        shard(index).withPropagationPolicy(DeletionPropagation.FOREGROUND).delete();
    }

    @Override
    public void setRole(String pod, String role) {
        patchMetadata(
                named(Pod.class, pod),
                "labels",
                Collections.<String, @Nullable String>singletonMap(Labels.ROLE, role.isEmpty() ? null : role));
    }

    @Override
    public void clearRequest(String pod, String annotation) {
        patchMetadata(
                named(Pod.class, pod),
                "annotations",
                Collections.<String, @Nullable String>singletonMap(annotation, null));
    }

    @Override
    public void deletePod(String pod) {
        named(Pod.class, pod).delete();
    }

    private Resource<StatefulSet> shard(int index) {
        return named(StatefulSet.class, Names.shard(manifests.resource(), index));
    }

    private <T extends HasMetadata> Resource<T> named(Class<T> kind, String name) {
        return kubernetes
                .resources(kind)
                .inNamespace(manifests.resource().getMetadata().getNamespace())
                .withName(name);
    }

    private static void scale(Resource<StatefulSet> set, int pods) {
        ObjectNode patch = JsonNodeFactory.instance.objectNode();
        patch.putObject("spec").put("replicas", pods);
        set.patch(PatchContext.of(PatchType.JSON_MERGE), patch.toString());
    }

    private static void patchMetadata(Resource<?> object, String field, Map<String, @Nullable String> entries) {
        ObjectNode patch = JsonNodeFactory.instance.objectNode();
        ObjectNode values = patch.putObject("metadata").putObject(field);
        entries.forEach(values::put);
        object.patch(PatchContext.of(PatchType.JSON_MERGE), patch.toString());
    }
}
