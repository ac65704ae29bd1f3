package io.kermes.dataplane.command;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The cryptographic hashes that commands use. Every Java runtime has them. */
public enum Hashing {
    SHA_1("SHA-1"),
    SHA_256("SHA-256");

    private final String algorithm;

    Hashing(String algorithm) {
        this.algorithm = algorithm;
    }

    public MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    public String hex(ByteBuffer bytes) {
        MessageDigest digest = newDigest();
        digest.update(bytes);
        return HexFormat.of().formatHex(digest.digest());
    }
}
