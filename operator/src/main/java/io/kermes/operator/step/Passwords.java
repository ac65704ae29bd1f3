package io.kermes.operator.step;

import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.kermes.operator.api.Auth;
import io.kermes.operator.api.RedisResource;
import io.kermes.operator.manifest.Manifests;
import io.kermes.operator.manifest.Names;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.random.RandomGenerator;

/** Reads a resource's password, and generates it for a new one that names no Secret. */
public record Passwords(KubernetesClient kubernetes, Manifests manifests, RandomGenerator random) {
    private static final int GENERATED_BYTES = 24;

    /** @param mayGenerate false once nodes may run: a new password would lock the operator out of them */
    public String obtain(boolean mayGenerate) {
        RedisResource resource = manifests.resource();
        Auth auth = Names.auth(resource);
        boolean generated = resource.getSpec().auth() == null;
        Secret secret = kubernetes
                .secrets()
                .inNamespace(resource.getMetadata().getNamespace())
                .withName(auth.secretName())
                .get();
        if (secret == null && generated && mayGenerate) {
            secret = kubernetes.resource(manifests.secret(generate())).create();
        }
        if (secret == null) {
            throw new Refusal("PasswordMissing", "Secret " + auth.secretName() + " does not exist");
        }
        if (generated && isLeftOver(secret, resource)) {
            throw new OwnedObjects(kubernetes, resource).nameTaken(secret);
        }
        return read(secret, auth);
    }

    /** The Secret of a deleted resource of the same name is about to be collected, and one of the other kind is not ours. */
    private static boolean isLeftOver(Secret secret, RedisResource resource) {
        return !secret.hasOwnerReferenceFor(resource)
                && secret.getMetadata().getOwnerReferences().stream()
                        .anyMatch(owner -> resource.getApiVersion().equals(owner.getApiVersion()));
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
