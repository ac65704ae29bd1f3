package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.ReplyType;
import io.kermes.e2e.harness.Server;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Commands about the connection and the server answer as Redis does, in both protocols. */
final class ControlRepliesTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    @AutoClose
    private static final Server VALKEY = Launch.valkey().start();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "PING; PING a; PING a b; ECHO a; ECHO",
                "SELECT 15; SET k v; SELECT 0; GET k; SELECT 16; SELECT -1; SELECT x; SELECT 99999999999",
                "AUTH x; AUTH default x; AUTH other x; AUTH a b c",
                "HELLO x; HELLO 1; HELLO 4; HELLO 2 nope; HELLO 2 AUTH a; HELLO 2 AUTH a b; HELLO 2 SETNAME é; GET missing",
                "CLIENT SETNAME a; SELECT 3; SET reset v; RESET; GET reset; CLIENT GETNAME",
                "CLIENT; CLIENT nope; CLIENT HELP x; CLIENT ID x",
                "CLIENT GETNAME; CLIENT SETNAME a; CLIENT SETNAME é; CLIENT GETNAME; CLIENT SETNAME ''; CLIENT GETNAME",
                "CLIENT REPLY OFF; ECHO 1; NOPE; CLIENT REPLY SKIP; ECHO 2; ECHO 3; CLIENT REPLY ON; CLIENT REPLY x",
                "CLIENT REPLY SKIP; ECHO 1; ECHO 2; CLIENT REPLY SKIP; CLIENT REPLY SKIP; ECHO 3; ECHO 4",
                "CLIENT REPLY SKIP; CLIENT REPLY ON; CLIENT REPLY OFF; RESET",
                "CLIENT LIST TYPE x; CLIENT LIST TYPE pubsub; CLIENT LIST ID x; CLIENT LIST ID 0; CLIENT LIST ID",
                "CLIENT KILL 127.0.0.1:1; CLIENT KILL ID 0; CLIENT KILL ID x; CLIENT KILL ID 99999; CLIENT KILL ID 5 x",
                "CLIENT KILL TYPE x; CLIENT KILL TYPE slave; CLIENT KILL USER x; CLIENT KILL SKIPME x; CLIENT KILL a b",
                "CLIENT PAUSE x; CLIENT PAUSE -1; CLIENT PAUSE 1 x; CLIENT PAUSE 1 ALL x; CLIENT PAUSE 0; CLIENT UNPAUSE",
                "CONFIG GET DATABASES; CONFIG GET DATABASE?; CONFIG GET hz h[z]; CONFIG GET nope; CONFIG GET",
                "CONFIG SET a; CONFIG SET a b c; CONFIG SET nope 1; CONFIG SET databases 1; CONFIG SET timeout 1 timeout 2",
                "CONFIG SET tcp-keepalive 7 timeout x; CONFIG SET timeout -1; CONFIG GET tcp-keepalive",
                "CONFIG SET protected-mode x; CONFIG SET proto-max-bulk-len 1x; CONFIG SET proto-max-bulk-len 1",
                "CONFIG SET Proto-Max-Bulk-Len 3MB; CONFIG GET proto-max-bulk-len; CONFIG RESETSTAT",
                "COMMAND INFO GET nope config|get; COMMAND DOCS nope; COMMAND LIST x; COMMAND LIST FILTERBY a b",
                "COMMAND LIST FILTERBY PATTERN MGE?; COMMAND LIST FILTERBY ACLCAT x; COMMAND LIST FILTERBY MODULE x",
                "COMMAND GETKEYS MSET a b c d; COMMAND GETKEYS GET a b; COMMAND GETKEYSANDFLAGS RENAME a b",
                "COMMAND GETKEYSANDFLAGS SET a get; COMMAND GETKEYSANDFLAGS SET a b GET",
                "INFO nope; TIME x; SHUTDOWN x; SHUTDOWN ABORT; SHUTDOWN SAVE NOSAVE; SHUTDOWN ABORT NOW",
                "QUIT now; PING"
            })
    void answersAsRedis(String requests) {
        assertSameReplies(REDIS, requests);
    }

    /** The packaged Redis is older than these replies; Valkey has them from Redis 7.2. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "CLIENT SETINFO lib-name a; CLIENT SETINFO LIB-VER é; CLIENT SETINFO nope a",
                "CLIENT NO-TOUCH ON; CLIENT NO-TOUCH x; CLIENT PAUSE 9223372036854775807",
                "COMMAND GETKEYS nope; COMMAND GETKEYS PING; COMMAND GETKEYS GET"
            })
    void answersAsValkey(String requests) {
        assertSameReplies(VALKEY, requests);
    }

    @Test
    void helloDescribesTheServerWithIntegersWhereClientsExpectThem() {
        try (Client client = KERMES.connect()) {
            Reply hello = client.call("HELLO", 3, "SETNAME", "mine");

            assertThat(hello.type()).isEqualTo(ReplyType.MAP);
            assertThat(hello.asMap())
                    .containsOnlyKeys(REDIS.call("HELLO").asMap().keySet())
                    .containsEntry("server", Reply.bulk("redis"))
                    .containsEntry("proto", Reply.integer(3))
                    .containsEntry("id", client.call("CLIENT", "ID"));
            assertThat(hello.asMap().get("version").text()).startsWith("7.2.");
            assertThat(client.call("HELLO")).isEqualTo(hello);
            assertThat(client.call("CLIENT", "GETNAME")).isEqualTo(Reply.bulk("mine"));
        }
    }

    @Test
    void timeIsTheWallClock() {
        long beforeMs = System.currentTimeMillis();
        List<String> time = KERMES.call("TIME").texts();

        assertThat(Long.parseLong(time.get(0)) * 1000 + Long.parseLong(time.get(1)) / 1000)
                .isBetween(beforeMs - 1, System.currentTimeMillis());
    }

    private static void assertSameReplies(Server peer, String requests) {
        for (int protocol : List.of(2, 3)) {
            assertThat(replies(KERMES, protocol, requests)).isEqualTo(replies(peer, protocol, requests));
        }
    }

    private static String replies(Server server, int protocol, String requests) {
        Client client = server.connect();
        client.call("HELLO", protocol);
        return Transcript.of(client, requests);
    }
}
