package io.kermes.operator.step;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.manifest.Digest;
import org.jspecify.annotations.Nullable;

/** Writes a cluster's objects, but only those that differ from their manifests, and never someone else's. */
public record OwnedObjects(KubernetesClient kubernetes, RedisCluster cluster) {
    private static final String FIELD_MANAGER = "kermes-operator";

    public void ensure(HasMetadata manifest) {
        ensure(manifest, kubernetes.resource(manifest).get());
    }

    public void ensure(HasMetadata manifest, @Nullable HasMetadata actual) {
        if (actual != null && !actual.hasOwnerReferenceFor(cluster)) {
            throw nameTaken(actual);
        }
        if (actual == null || !Digest.same(manifest.getMetadata(), actual.getMetadata())) {
            kubernetes
                    .resource(manifest)
                    .fieldManager(FIELD_MANAGER)
                    .forceConflicts()
                    .serverSideApply();
        }
    }

    static Refusal nameTaken(HasMetadata object) {
        return new Refusal(
                "NameTaken",
                "%s %s exists and does not belong to this RedisCluster"
                        .formatted(object.getKind(), object.getMetadata().getName()));
    }
}
