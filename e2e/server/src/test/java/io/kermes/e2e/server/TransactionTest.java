package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** MULTI, EXEC and WATCH. */
final class TransactionTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    /** A request that starts with "!" comes from a second client. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "MULTI; SET a 1; INCR a; EXEC; EXEC; DISCARD",
                "MULTI; MULTI; WATCH a; SET a 1; DISCARD; GET a",
                "MULTI; SET a 1; NOSUCH; EXEC; GET a",
                "MULTI; SET a 1; GET; EXEC; GET a",
                "MULTI; SET a 1; EXEC now; EXEC; GET a",
                "MULTI; SET a x; INCR a; LPUSH a b; SET b 2; EXEC; MGET a b",
                "MULTI; BLPOP a 0; BLMOVE a b LEFT LEFT 0; SELECT 2; SET a 1; EXEC; GET a",
                "MULTI; SET a 1; RESET; EXEC; GET a",
                "WATCH a; !SET a 1; MULTI; PING; EXEC; MULTI; PING; EXEC",
                "WATCH a; !SET b 1; !DEL a; MULTI; PING; EXEC",
                "WATCH a; !SET a 1; UNWATCH; MULTI; PING; EXEC",
                "SET a 1; WATCH a; !EXPIRE a 100; MULTI; PING; EXEC",
                "SET a 1; WATCH a; !FLUSHALL; MULTI; PING; EXEC",
                "SET b 1; WATCH a; !FLUSHALL; MULTI; PING; EXEC",
                "WATCH a; !SELECT 1; !SET a 1; MULTI; PING; EXEC",
                "WATCH a; !SELECT 1; !SET a 1; !SWAPDB 0 1; MULTI; PING; EXEC"
            })
    void answersAsRedisDoes(String conversation) {
        assertThat(play(KERMES, conversation)).isEqualTo(play(REDIS, conversation));
    }

    @Test
    void aWatchedKeyThatExpiresAbortsTheTransaction() {
        try (Client client = KERMES.connect()) {
            client.pipeline(
                    List.of(List.of("SET", "brief", 1, "PX", 500), List.of("WATCH", "brief"), List.of("MULTI")));
            await().until(() -> KERMES.call("EXISTS", "brief").asLong() == 0);
            assertThat(client.call("EXEC")).isEqualTo(Reply.NULL_ARRAY);
        }
    }

    /** Sentinel sends this after a failover. */
    @Test
    void clientKillRunsInATransaction() {
        try (Client sentinel = KERMES.connect();
                Client application = KERMES.connect()) {
            application.call("PING");
            List<Reply> replies = sentinel.pipeline(
                    List.of(List.of("MULTI"), List.of("CLIENT", "KILL", "TYPE", "normal"), List.of("EXEC")));
            assertThat(replies.getLast().items().getFirst().asLong()).isPositive();
            assertThat(application.readUntilClosed()).isEmpty();
        }
    }

    private static List<Reply> play(Server server, String conversation) {
        try (Client client = server.connect();
                Client other = server.connect()) {
            client.call("FLUSHALL");
            return Stream.of(conversation.split("; "))
                    .map(request -> (request.startsWith("!") ? other : client)
                            .call(List.of(request.replace("!", "").split(" "))))
                    .toList();
        }
    }
}
