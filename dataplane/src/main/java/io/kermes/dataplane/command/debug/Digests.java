package io.kermes.dataplane.command.debug;

import io.kermes.dataplane.command.Hashing;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.ProtocolException;
import io.kermes.dataplane.resp.RequestLimits;
import io.kermes.dataplane.resp.RequestParser;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.Scans;
import io.kermes.dataplane.type.ValueType;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Hashes of data that are equal on two Kermes servers if the data is, however it came to be. They cover whether a key
 * expires, but not when. No data at all gives zeros.
 */
final class Digests {
    /** The rebuilding commands whose elements come in no fixed order, and the words that one element takes. */
    private static final Map<String, Integer> WORDS_PER_UNORDERED_ELEMENT = Map.of("SADD", 1, "HSET", 2, "ZADD", 2);

    private final MessageDigest ordered = Hashing.SHA_1.newDigest();
    private final MessageDigest element = Hashing.SHA_1.newDigest();
    private final byte[] unordered = new byte[element.getDigestLength()];

    private Digests() {}

    static String ofAll(Keyspace keyspace) {
        Digests all = new Digests();
        for (int number = 0; number < keyspace.databaseCount(); number++) {
            Database database = keyspace.database(number);
            Scans.toEnd(cursor -> database.scan(cursor, entry -> all.addKey(database, entry)));
        }
        return HexFormat.of().formatHex(all.unordered);
    }

    static String ofValue(@Nullable Entry entry) {
        Digests value = new Digests();
        return HexFormat.of().formatHex(entry == null ? value.unordered : value.hashValue(entry));
    }

    private void addKey(Database database, Entry entry) {
        update(element, database.number());
        update(element, entry.key());
        element.update(new Digests().hashValue(entry));
        endElement();
    }

    private byte[] hashValue(Entry entry) {
        ordered.update(entry.type().typeName().getBytes(StandardCharsets.US_ASCII));
        update(ordered, entry.expiresAtMs() == Entry.NEVER ? 0 : 1);
        if (entry.type() == ValueType.STRING) {
            update(ordered, entry.string());
        } else {
            addCommands(entry.aggregate().rebuilder(), entry.key().subSequence(0, 0));
        }
        return ordered.digest(unordered);
    }

    private void addCommands(Rebuilder rebuilder, Slice noKey) {
        try (Buffer command = new Buffer();
                Arguments words = new Arguments()) {
            boolean more;
            do {
                command.truncate(0);
                more = rebuilder.writeNext(noKey, new RespWriter(command));
                new RequestParser(command).parse(0, words, RequestLimits.NONE);
                addCommand(words);
            } while (more);
        } catch (ProtocolException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    private void addCommand(Arguments words) {
        Integer wordsPerElement = WORDS_PER_UNORDERED_ELEMENT.get(words.get(0).toString());
        for (int index = 2; index < words.count(); index++) {
            update(wordsPerElement == null ? ordered : element, words.get(index));
            if (wordsPerElement != null && (index - 1) % wordsPerElement == 0) {
                endElement();
            }
        }
    }

    private void endElement() {
        byte[] hash = element.digest();
        for (int index = 0; index < hash.length; index++) {
            unordered[index] ^= hash[index];
        }
    }

    private static void update(MessageDigest digest, Slice bytes) {
        update(digest, bytes.length());
        digest.update(bytes.asSegment().asByteBuffer());
    }

    private static void update(MessageDigest digest, int number) {
        digest.update(ByteBuffer.allocate(Integer.BYTES).putInt(number).array());
    }
}
