package io.kermes.transfer.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import io.kermes.transfer.Failure;
import io.kermes.transfer.Scratch;
import io.kermes.transfer.store.Store;
import io.kermes.transfer.topology.Slots;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.HexFormat;
import java.util.List;

/** @param time when the first snapshot was asked for, in ISO 8601 */
record Manifest(int version, String time, boolean cluster, List<Part> shards) {
    static final String FILE = "manifest.json";
    static final int VERSION = 1;
    private static final int MAX_BYTES = 4 << 20;
    private static final int READ_BYTES = 256 * 1024;
    private static final ObjectMapper JSON = new ObjectMapper()
            .enable(SerializationFeature.INDENT_OUTPUT)
            .enable(
                    DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
                    DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
            .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    /** @param keys those in its slots */
    record Part(String file, String slots, long sizeBytes, String sha256, long keys, String takenFrom) {}

    static String fileOf(int shard) {
        return "shard-" + shard + ".rdb";
    }

    static String sha256(FileChannel file) throws IOException {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            ByteBuffer piece = ByteBuffer.allocate(READ_BYTES);
            file.position(0);
            while (file.read(piece.clear()) >= 0) {
                digest.update(piece.flip());
            }
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new AssertionError(impossible);
        }
    }

    static Manifest read(Store store, String backup) throws IOException {
        try (FileChannel file = store.open(backup, FILE)) {
            JsonNode tree = JSON.readTree(Channels.newInputStream(file).readNBytes(MAX_BYTES));
            if (tree.path("version").asInt() != VERSION) {
                throw new Failure("it is not of version " + VERSION);
            }
            Manifest manifest = JSON.treeToValue(tree, Manifest.class);
            manifest.validate();
            return manifest;
        } catch (NoSuchFileException _) {
            throw new Failure("there is no complete backup %s: %s/%s is missing".formatted(backup, backup, FILE));
        } catch (JacksonException cause) {
            throw new Failure(
                    "%s/%s is damaged: %s".formatted(backup, FILE, Failure.quote(cause.getOriginalMessage())));
        } catch (Failure | DateTimeParseException cause) {
            throw new Failure(backup + "/" + FILE + " cannot be used", cause);
        }
    }

    void write(Store store, String backup, Scratch scratch) throws IOException {
        try (FileChannel file = scratch.newFile()) {
            Channels.newOutputStream(file).write((JSON.writeValueAsString(this) + "\n").getBytes(UTF_8));
            store.put(backup, FILE, file);
        }
    }

    Instant instant() {
        return Instant.parse(time);
    }

    private void validate() {
        var _ = instant();
        for (int index = 0; index < shards.size(); index++) {
            if (shards.get(index) == null || !shards.get(index).file().equals(fileOf(index))) {
                throw new Failure("it does not list " + fileOf(index) + " in its place");
            }
        }
        if (!Slots.arePartition(
                shards.stream().map(part -> Slots.parse(part.slots())).toList())) {
            throw new Failure("it does not list every slot once");
        }
    }
}
