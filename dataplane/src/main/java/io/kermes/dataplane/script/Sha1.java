package io.kermes.dataplane.script;

import io.kermes.dataplane.memory.Slice;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The digest by which scripts are known. */
final class Sha1 {
    static final int HEX_LENGTH = 40;

    private Sha1() {}

    static String hex(Slice bytes) {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-1");
            digest.update(bytes.asSegment().asByteBuffer());
            return HexFormat.of().formatHex(digest.digest());
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
