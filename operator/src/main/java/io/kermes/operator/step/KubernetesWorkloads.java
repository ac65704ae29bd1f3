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
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

public record KubernetesWorkloads(KubernetesClient kubernetes, Manifests manifests) implements Workloads {
    @Override
    public void createShard(int index) {
        new OwnedObjects(kubernetes, manifests.cluster()).ensure(manifests.shard(index));
    }

    @Override
    public void writeLedger(int index, Ledger ledger) {
        patchMetadata(shard(index), "annotations", ledger.annotations());
    }

    /** In the foreground, so that the shard shows as terminating for as long as its pod runs. */
    @Override
    public void deleteShard(int index) {
        shard(index).withPropagationPolicy(DeletionPropagation.FOREGROUND).delete();
    }

    @Override
    public void setInService(String pod, boolean inService) {
        Map<String, @Nullable String> labels = new HashMap<>();
        labels.put(Labels.ROLE, inService ? Labels.PRIMARY : null);
        patchMetadata(named(Pod.class, pod), "labels", labels);
    }

    @Override
    public void deletePod(String pod) {
        named(Pod.class, pod).delete();
    }

    private Resource<StatefulSet> shard(int index) {
        return named(StatefulSet.class, Names.shard(manifests.cluster(), index));
    }

    private <T extends HasMetadata> Resource<T> named(Class<T> kind, String name) {
        return kubernetes
                .resources(kind)
                .inNamespace(manifests.cluster().getMetadata().getNamespace())
                .withName(name);
    }

    private static void patchMetadata(Resource<?> object, String field, Map<String, @Nullable String> entries) {
        ObjectNode patch = JsonNodeFactory.instance.objectNode();
        ObjectNode values = patch.putObject("metadata").putObject(field);
        entries.forEach(values::put);
        object.patch(PatchContext.of(PatchType.JSON_MERGE), patch.toString());
    }
}
