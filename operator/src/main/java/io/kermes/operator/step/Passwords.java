package io.kermes.operator.step;

import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kermes.operator.api.Auth;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.manifest.Manifests;
import io.kermes.operator.manifest.Names;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.random.RandomGenerator;

/** Reads a cluster's password, and generates it for a new cluster that names no Secret. */
public record Passwords(KubernetesClient kubernetes, Manifests manifests, RandomGenerator random) {
    private static final int GENERATED_BYTES = 24;

    /** @param mayGenerate false once nodes may run: a new password would lock the operator out of them */
    public String obtain(boolean mayGenerate) {
        RedisCluster cluster = manifests.cluster();
        Auth auth = Names.auth(cluster);
        boolean generated = cluster.getSpec().auth() == null;
        Secret secret = kubernetes
                .secrets()
                .inNamespace(cluster.getMetadata().getNamespace())
                .withName(auth.secretName())
                .get();
        if (secret == null && generated && mayGenerate) {
            secret = kubernetes.resource(manifests.secret(generate())).create();
        }
        if (secret == null) {
            throw new Refusal("PasswordMissing", "Secret " + auth.secretName() + " does not exist");
        }
        if (generated && isLeftOver(secret, cluster)) {
            throw OwnedObjects.nameTaken(secret);
        }
        return read(secret, auth);
    }

    /** The Secret of a deleted cluster of the same name is about to be collected. */
    private static boolean isLeftOver(Secret secret, RedisCluster cluster) {
        return !secret.hasOwnerReferenceFor(cluster)
                && secret.getMetadata().getOwnerReferences().stream()
                        .anyMatch(owner -> cluster.getKind().equals(owner.getKind()));
    }

    private static String read(Secret secret, Auth auth) {
        byte[] bytes = Base64.getDecoder().decode(secret.getData().getOrDefault(auth.key(), ""));
        // Read as the server reads it: the line end that an editor or echo adds is no part of it.
        List<String> lines = new String(bytes, StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.isEmpty())
                .toList();
        if (lines.size() != 1) {
            throw new Refusal(
                    "PasswordMissing",
                    "The key %s of Secret %s must hold one line, not %d"
                            .formatted(auth.key(), auth.secretName(), lines.size()));
        }
        return lines.getFirst();
    }

    private String generate() {
        byte[] bytes = new byte[GENERATED_BYTES];
        random.nextBytes(bytes);
        return HexFormat.of().formatHex(bytes);
    }
}
