package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Hashing;
import io.kermes.dataplane.memory.Slice;

/** The digest by which scripts are known. */
final class Sha1 {
    static final int HEX_LENGTH = 40;

    private Sha1() {}

    static String hex(Slice bytes) {
        return Hashing.SHA_1.hex(bytes.asSegment().asByteBuffer());
    }
}
