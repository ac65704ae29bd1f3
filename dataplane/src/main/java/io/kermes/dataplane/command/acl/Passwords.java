package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Hashing;
import io.kermes.dataplane.memory.Slice;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** A user's passwords, of which only the SHA-256 hashes are kept. */
final class Passwords {
    private static final Pattern HASH = Pattern.compile("[0-9a-f]{64}");

    private final Set<String> hashes = new LinkedHashSet<>();
    private boolean waived;

    Passwords copy() {
        Passwords copy = new Passwords();
        copy.hashes.addAll(hashes);
        copy.waived = waived;
        return copy;
    }

    static String hashOf(String password) {
        return Hashing.SHA_256.hex(ByteBuffer.wrap(password.getBytes(StandardCharsets.ISO_8859_1)));
    }

    static String hashOf(Slice password) {
        return Hashing.SHA_256.hex(password.asSegment().asByteBuffer());
    }

    /** Whether any password will do. */
    boolean areWaived() {
        return waived;
    }

    List<String> hashes() {
        return List.copyOf(hashes);
    }

    void clear(boolean waive) {
        hashes.clear();
        waived = waive;
    }

    void add(String hash) {
        hashes.add(checked(hash));
        waived = false;
    }

    void remove(String hash) {
        if (!hashes.remove(checked(hash))) {
            throw new RuleError("The password you are trying to remove from the user does not exist");
        }
    }

    /** The time that this takes tells neither how much of a hash matched, nor which one did. */
    boolean accept(String attemptHash) {
        byte[] attempt = attemptHash.getBytes(StandardCharsets.ISO_8859_1);
        boolean accepted = waived;
        for (String hash : hashes) {
            accepted |= MessageDigest.isEqual(attempt, hash.getBytes(StandardCharsets.ISO_8859_1));
        }
        return accepted;
    }

    private static String checked(String hash) {
        if (!HASH.matcher(hash).matches()) {
            throw new RuleError(
                    "The password hash must be exactly 64 characters and contain only lowercase hexadecimal characters");
        }
        return hash;
    }
}
