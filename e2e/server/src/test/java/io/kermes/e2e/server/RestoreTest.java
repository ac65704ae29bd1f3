package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What Redis and Valkey dump, Kermes restores with equal content. */
final class RestoreTest {
    @AutoClose
    private static final Server KERMES =
            Launch.kermes().with("enable-debug-command", "yes").start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    @AutoClose
    private static final Server VALKEY = Launch.valkey().start();

    @AutoClose
    private final Client kermes = KERMES.connect();

    static List<Server> peers() {
        return List.of(REDIS, VALKEY);
    }

    @BeforeEach
    void reset() {
        for (Server server : List.of(KERMES, REDIS, VALKEY)) {
            server.call("FLUSHALL");
            server.call("FUNCTION", "FLUSH");
        }
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("peers")
    void everyTypeInEveryEncoding(Server peer) {
        run(
                peer,
                SampleKeys.commands("").stream()
                        .filter(command ->
                                peer.equals(VALKEY) || !command.getFirst().equals("HPEXPIREAT"))
                        .toList());
        // Otherwise each server has the delivery times of its own clock.
        run(peer, List.of(List.of("XCLAIM", "stream", "a", "b", 0, "1-1", "2-0", "TIME", 12_345)));
        List<Object> fieldTimes = List.of("HPEXPIRETIME", "fading", "FIELDS", 2, "a", "b");
        Reply expectedTimes = kermes.call(fieldTimes);

        // A HyperLogLog is a string, in which equal counts can be different bytes.
        SampleKeys.names("").stream()
                .filter(key -> !Set.of("sparse", "dense").contains(key))
                .forEach(key -> assertRestoresEqual(peer, key));

        assertThat(kermes.call(fieldTimes)).isEqualTo(expectedTimes);
        assertThat(kermes.call("XPENDING", "stream", "a")).isEqualTo(peer.call("XPENDING", "stream", "a"));
        assertThat(kermes.call("XINFO", "GROUPS", "emptystream"))
                .isEqualTo(peer.call("XINFO", "GROUPS", "emptystream"));
    }

    @ParameterizedTest(autoCloseArguments = false)
    @MethodSource("peers")
    void elementsAtTheEdgesOfEveryEncoding(Server peer) {
        Stream<Object> numbers = Stream.of(0, 7, 12, 15, 23, 31, 63)
                .map(bits -> 1L << bits)
                .flatMap(edge -> Stream.of(edge - 1, edge, -edge, -edge - 1));
        Stream<Object> texts = Stream.of(0, 63, 64, 125, 126, 4095, 4096, 16_377, 16_378, 16_379, 2_097_146)
                .map(length ->
                        "abcdefghijk".substring(length % 11).repeat(length).substring(0, length));
        run(
                peer,
                Stream.concat(numbers, texts)
                        .flatMap(element -> Stream.of(
                                List.of("RPUSH", "list", element),
                                List.of("SADD", "set", element),
                                List.of("XADD", "stream", "1-*", "name", element)))
                        .toList());
        List.of("list", "set", "stream").forEach(key -> assertRestoresEqual(peer, key));
    }

    @Test
    void errorsAreThoseOfRedis() {
        run(REDIS, List.of(List.of("SET", "taken", "v")));
        String payload = REDIS.call("DUMP", "taken").text();
        String wrong = payload.replace('v', 'w');
        for (List<?> command : List.of(
                List.of("RESTORE", "taken", -1, wrong),
                List.of("RESTORE", "k", -1, wrong),
                List.of("RESTORE", "k", "soon", payload),
                List.of("RESTORE", "k", 0, wrong),
                List.of("RESTORE", "k", 0, ""),
                List.of("RESTORE", "k", 0, payload, "IDLETIME"),
                List.of("RESTORE", "k", 0, payload, "IDLETIME", -1),
                List.of("RESTORE", "k", 0, payload, "FREQ", 256),
                List.of("RESTORE", "k", 0, payload, "FREQ", 1, "IDLETIME", 1),
                List.of("FUNCTION", "RESTORE", payload),
                List.of("FUNCTION", "RESTORE", payload, "MERGE"))) {
            Reply expected = REDIS.call(command.toArray());
            assertThat(expected.isError()).isTrue();
            assertThat(kermes.call(command)).as("%s", command).isEqualTo(expected);
        }
    }

    @Test
    void functionsAreRestoredAllOrNone() {
        load(REDIS, "one", "f", "new");
        load(REDIS, "two", "g", "new");
        String payload = REDIS.call("FUNCTION", "DUMP").text();
        load(KERMES, "one", "f", "old");
        load(KERMES, "other", "g", "old");

        assertThat(kermes.call("FUNCTION", "RESTORE", payload))
                .isEqualTo(Reply.error("ERR Library one already exists"));
        assertThat(kermes.call("FUNCTION", "RESTORE", payload, "REPLACE"))
                .isEqualTo(Reply.error("ERR Function g already exists"));
        assertThat(callEach("f", "g")).containsExactly("old", "old");

        kermes.call("FUNCTION", "DELETE", "other");
        load(KERMES, "other", "h", "old");
        assertThat(kermes.call("FUNCTION", "RESTORE", payload, "REPLACE")).isEqualTo(Reply.OK);
        assertThat(callEach("f", "g", "h")).containsExactly("new", "new", "old");

        assertThat(kermes.call("FUNCTION", "RESTORE", payload, "FLUSH")).isEqualTo(Reply.OK);
        assertThat(callEach("f", "g", "h")).containsExactly("new", "new", "ERR Function not found");
    }

    @Test
    void aLibraryTooLongToBeSavedIsRefused() {
        assertThat(load(KERMES, "long", "f", "x".repeat(4 << 20)).text()).contains("can be at most");
    }

    @Test
    void theCheckerPassesAPeersFileAndNamesTheDamageInIt() throws IOException {
        REDIS.call("SET", "key", "value");
        REDIS.call("SAVE");
        Path file = REDIS.folder().resolve("dump.rdb");
        assertThat(check(file))
                .contains("is sound: format 10", "1 keys", "redis-ver: ")
                .endsWith("status 0");

        byte[] bytes = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(bytes, bytes.length - 12));
        assertThat(check(file))
                .contains("at offset " + (bytes.length - 14), "ends too soon", "'key'")
                .endsWith("status 1");
    }

    private static String check(Path file) {
        String checker = Checkout.root().resolve("dist/bin/kermes-check-rdb").toString();
        return Tool.run("sh", "-c", "\"$0\" \"$1\"; printf 'status %d' $?", checker, file.toString());
    }

    private static Reply load(Server server, String library, String function, String result) {
        return server.call(
                "FUNCTION",
                "LOAD",
                "#!lua name=%s\nredis.register_function('%s', function() return '%s' end)"
                        .formatted(library, function, result));
    }

    private List<String> callEach(String... functions) {
        return Stream.of(functions)
                .map(name -> kermes.call("FCALL", name, 0).text())
                .toList();
    }

    private void run(Server peer, List<? extends List<?>> commands) {
        try (Client client = peer.connect()) {
            assertThat(client.pipeline(commands)).noneMatch(Reply::isError);
            assertThat(kermes.pipeline(commands)).noneMatch(Reply::isError);
        }
    }

    /** The same commands have made the key in both servers. */
    private void assertRestoresEqual(Server peer, String key) {
        List<List<?>> questions = List.of(List.of("DEBUG", "DIGEST-VALUE", key), List.of("OBJECT", "ENCODING", key));
        List<Reply> expected = kermes.pipeline(questions);
        long expiresAtMs = Math.max(peer.call("PEXPIRETIME", key).asLong(), 0);
        assertThat(kermes.call(
                        "RESTORE", key, expiresAtMs, peer.call("DUMP", key).text(), "REPLACE", "ABSTTL"))
                .as(key)
                .isEqualTo(Reply.OK);
        assertThat(kermes.pipeline(questions)).as(key).isEqualTo(expected);
    }
}
