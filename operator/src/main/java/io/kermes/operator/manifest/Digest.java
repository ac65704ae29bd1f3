package io.kermes.operator.manifest;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.ObjectMeta;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;

/** Tells whether an object in Kubernetes was made from a manifest, whatever defaults the API server has added. */
public final class Digest {
    private static final int LENGTH_BYTES = 8;
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .build();

    private Digest() {}

    public static boolean same(ObjectMeta one, ObjectMeta other) {
        return Objects.equals(
                one.getAnnotations().get(Labels.DIGEST), other.getAnnotations().get(Labels.DIGEST));
    }

    static <T extends HasMetadata> T stamp(T manifest) {
        stamp(manifest, manifest.getMetadata());
        return manifest;
    }

    static void stamp(Object manifest, ObjectMeta metadata) {
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(JSON.writeValueAsBytes(manifest));
            metadata.setAnnotations(Map.of(Labels.DIGEST, HexFormat.of().formatHex(digest, 0, LENGTH_BYTES)));
        } catch (NoSuchAlgorithmException | JsonProcessingException e) {
            throw new IllegalStateException("cannot digest a manifest", e);
        }
    }
}
