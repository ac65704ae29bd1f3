package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import io.kermes.e2e.harness.Server;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What DUMP gives restores with equal content: here, and in Redis and Valkey with their deepest checks on. */
final class DumpTest {
    private static final long SEED = Long.getLong("seed", 1);
    private static final String MAX_ID = "18446744073709551615-18446744073709551615";

    /** What a peer works out in its own way, and the one time that a payload does not carry. */
    private static final Set<String> IGNORED_STREAM_FIELDS =
            Set.of("radix-tree-keys", "radix-tree-nodes", "lag", "active-time");

    @AutoClose
    private static final Server KERMES =
            Launch.kermes().with("enable-debug-command", "yes").start();

    @AutoClose
    private static final Server REDIS =
            Launch.redis().with("sanitize-dump-payload", "yes").start();

    @AutoClose
    private static final Server VALKEY =
            Launch.valkey().with("sanitize-dump-payload", "yes").start();

    @AutoClose
    private final Client kermes = KERMES.connect();

    private final Random random = new Random(SEED);

    @BeforeEach
    void reset() {
        kermes.call("FLUSHALL");
        kermes.call("CONFIG", "SET", "rdbcompression", "yes");
    }

    @Test
    void everyTypeSmallAndLarge() {
        run(SampleKeys.commands(""));
        kermes.call("HPERSIST", "bighash", "FIELDS", 2, "a", 1);
        kermes.call("HPERSIST", "fading", "FIELDS", 1, "a");
        SampleKeys.names("").forEach(this::assertAllRestore);
    }

    @Test
    void stringsAtTheEdgesOfEveryEncodingInEveryType() {
        List<String> strings = edgeStrings();
        run(strings.stream()
                .flatMap(string -> Stream.of(
                        List.of("RPUSH", "list", string),
                        List.of("SADD", "set", string),
                        List.of("HSET", "hash", string, string),
                        List.of("ZADD", "zset", string.length() / 4.0 - 9, string),
                        List.of("XADD", "stream", "*", string, "value"),
                        List.of("XADD", "stream", "*", "name", string)))
                .toList());
        List.of("list", "set", "hash", "zset", "stream").forEach(this::assertAllRestore);
        for (String string : strings) {
            kermes.call("SET", "string", string);
            assertAllRestore("string");
        }
    }

    @Test
    void streamWithGapsGroupsAndPendingEntries() {
        run(IntStream.range(0, 600)
                .mapToObj(n -> List.of(
                        "XADD",
                        "s",
                        (n / 3 * 1_000_003L + 1) + "-" + n % 3 * 5000,
                        "a",
                        n,
                        n % 7 == 0 ? "odd" : "b",
                        "text"))
                .toList());
        run(Stream.of(
                        "XADD s " + MAX_ID + " last one",
                        "XGROUP CREATE s unread 0",
                        "XGROUP CREATE s lost 5-5",
                        "XGROUP CREATE s busy 0",
                        "XGROUP CREATECONSUMER s busy idle",
                        "XREADGROUP GROUP busy ann COUNT 300 STREAMS s >",
                        "XREADGROUP GROUP busy 12 STREAMS s >",
                        "XREADGROUP GROUP lost ann COUNT 3 STREAMS s >",
                        "XCLAIM s busy 12 0 1-5000 RETRYCOUNT 5000000000 TIME 12345",
                        "XACK s busy 1-10000",
                        "XDEL s 1-0 2000007-5000",
                        "XTRIM s MAXLEN 550")
                .map(line -> List.of(line.split(" ")))
                .toList());
        assertAllRestore("s");

        kermes.call("XTRIM", "s", "MAXLEN", 0);
        assertAllRestore("s");
    }

    @Test
    void streamEntryWithMoreFieldsThanAListpackCounts() {
        run(List.of(Stream.concat(
                        Stream.of("XADD", "s", "1-1"),
                        IntStream.range(0, 70_000).boxed())
                .toList()));
        assertAllRestore("s");
    }

    /** Valkey encodes this one length in a listpack differently, and refuses Redis's own payload too. */
    @Test
    void listpackElementOf16383BytesIsAsInRedis() {
        kermes.call("XADD", "s", "1-1", "name", "a".repeat(16_378));
        assertRestores("s", List.of(REDIS, KERMES));
    }

    @Test
    void onlyAHashWhoseFieldsExpireNeedsVersion12() {
        kermes.call("HSET", "hash", "a", 1);
        assertThat(versionOf("hash")).isEqualTo(10);
        kermes.call("HEXPIRE", "hash", 1000, "FIELDS", 1, "a");
        assertThat(versionOf("hash")).isEqualTo(12);

        Reply expiry = kermes.call("HPEXPIRETIME", "hash", "FIELDS", 1, "a");
        assertRestores("hash", List.of(KERMES));
        assertThat(kermes.call("HPEXPIRETIME", "hash", "FIELDS", 1, "a")).isEqualTo(expiry);
    }

    @Test
    void compressionFollowsTheSettingAndShowsInDebugObject() {
        kermes.call("SET", "key", "a".repeat(1000));
        assertThat(kermes.call("DUMP", "key").text()).hasSizeLessThan(50);

        kermes.call("CONFIG", "SET", "rdbcompression", "no");
        assertThat(kermes.call("DUMP", "key").text()).contains("a".repeat(1000));
        assertThat(kermes.call("DEBUG", "OBJECT", "key").text()).contains(" serializedlength:1002 ");
    }

    @Test
    void functionsRestoreInThePeers() {
        for (String name : List.of("one", "two")) {
            kermes.call(
                    "FUNCTION",
                    "LOAD",
                    "#!lua name=%1$s\nredis.register_function('%1$s', function() return '%1$s' end)".formatted(name));
        }
        String payload = kermes.call("FUNCTION", "DUMP").text();
        for (Server peer : List.of(REDIS, VALKEY)) {
            assertThat(peer.call("FUNCTION", "RESTORE", payload)).isEqualTo(Reply.OK);
            assertThat(peer.call("FCALL", "one", 0)).isEqualTo(Reply.bulk("one"));
            assertThat(peer.call("FCALL", "two", 0)).isEqualTo(Reply.bulk("two"));
        }
    }

    private List<String> edgeStrings() {
        List<String> strings = new ArrayList<>(List.of("-0", "007", "+1", "1 ", "9223372036854775808"));
        for (int bits : new int[] {0, 7, 12, 15, 23, 31, 63}) {
            long edge = 1L << bits;
            Stream.of(edge - 1, edge, -edge, -edge - 1).map(String::valueOf).forEach(strings::add);
        }
        for (int length :
                new int[] {0, 20, 21, 63, 64, 125, 126, 265, 266, 4095, 4096, 16_377, 16_379, 16_383, 16_384, 70_000}) {
            strings.addAll(List.of("a".repeat(length), noise(length, 3), noise(length, 256)));
        }
        String phrase = noise(40, 256);
        for (int distance : new int[] {8191, 8192, 8193}) {
            strings.add(phrase + "-".repeat(distance - phrase.length()) + phrase);
        }
        return strings;
    }

    private String noise(int length, int alphabet) {
        return new String(random.ints(length, 256 - alphabet, 256).toArray(), 0, length);
    }

    private void run(List<? extends List<?>> commands) {
        assertThat(kermes.pipeline(commands)).noneMatch(Reply::isError);
    }

    private int versionOf(String key) {
        String payload = kermes.call("DUMP", key).text();
        return payload.charAt(payload.length() - Long.BYTES - Short.BYTES);
    }

    private void assertAllRestore(String key) {
        assertRestores(key, List.of(REDIS, VALKEY, KERMES));
    }

    private void assertRestores(String key, List<Server> peers) {
        String payload = kermes.call("DUMP", key).text();
        Object expected = contentOf(kermes, key);
        for (Server server : peers) {
            try (Client peer = server.connect()) {
                String what = "%s in %s, with seed %d".formatted(key, server, SEED);
                assertThat(peer.call("RESTORE", key, 0, payload, "REPLACE"))
                        .as(what)
                        .isEqualTo(Reply.OK);
                assertThat(contentOf(peer, key)).as(what).isEqualTo(expected);
            }
        }
    }

    private static Object contentOf(Client client, String key) {
        return switch (client.call("TYPE", key).text()) {
            case "string" -> client.call("GET", key);
            case "list" -> client.call("LRANGE", key, 0, -1);
            case "set" -> Set.copyOf(client.call("SMEMBERS", key).texts());
            case "hash" -> client.call("HGETALL", key).asMap();
            case "zset" -> client.call("ZRANGE", key, 0, -1, "WITHSCORES");
            default ->
                List.of(
                        client.call("XREVRANGE", key, "+", "-"),
                        withoutIgnoredFields(client.call("XINFO", "STREAM", key, "FULL", "COUNT", 0)));
        };
    }

    private static Reply withoutIgnoredFields(Reply reply) {
        if (reply.type() != ReplyType.ARRAY) {
            return reply;
        }
        List<Reply> kept = new ArrayList<>();
        for (Iterator<Reply> items = reply.items().iterator(); items.hasNext(); ) {
            Reply item = items.next();
            if (item.type() == ReplyType.BULK && IGNORED_STREAM_FIELDS.contains(item.text())) {
                items.next();
            } else {
                kept.add(withoutIgnoredFields(item));
            }
        }
        return Reply.aggregate(reply.type(), kept);
    }
}
