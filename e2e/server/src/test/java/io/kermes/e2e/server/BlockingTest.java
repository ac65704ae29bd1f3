package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clients that wait for a key. */
final class BlockingTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private final Client writer = KERMES.connect();

    @AutoClose
    private final Client first = KERMES.connect();

    @AutoClose
    private final Client second = KERMES.connect();

    @BeforeEach
    void startEmpty() {
        awaitBlocked(0);
        writer.call("FLUSHALL");
    }

    @Test
    void waitersAreServedInOrderBeforeTheWritersNextRequest() {
        block(first, 1, "BLPOP", "other", "queue", 0);
        block(second, 2, "BRPOP", "queue", 0);

        List<Reply> replies =
                writer.pipeline(List.of(List.of("RPUSH", "queue", "a", "b", "c"), List.of("LRANGE", "queue", 0, -1)));

        assertThat(replies).containsExactly(Reply.integer(3), Reply.bulks("b"));
        assertThat(first.read()).isEqualTo(Reply.bulks("queue", "a"));
        assertThat(second.read()).isEqualTo(Reply.bulks("queue", "c"));
    }

    @Test
    void requestsBehindAWaitRunAfterIt() {
        first.sendRaw("BLPOP queue 0\r\nLLEN queue\r\n");
        awaitBlocked(1);
        writer.call("RPUSH", "queue", "a", "b");

        assertThat(first.read()).isEqualTo(Reply.bulks("queue", "a"));
        assertThat(first.read()).isEqualTo(Reply.integer(1));
    }

    @Test
    void oneWaiterCanFeedAnother() {
        block(first, 1, "BLMOVE", "middle", "end", "LEFT", "LEFT", 0);
        block(second, 2, "BLMOVE", "start", "middle", "LEFT", "LEFT", 0);
        writer.call("RPUSH", "start", "a");

        assertThat(List.of(first.read(), second.read())).containsOnly(Reply.bulk("a"));
        assertThat(writer.call("KEYS", "*")).isEqualTo(Reply.bulks("end"));
    }

    @Test
    void aWaiterSeesOnlyWhatATransactionLeaves() {
        block(first, 1, "BLPOP", "queue", 0);
        writer.pipeline(List.of(
                List.of("MULTI"), List.of("RPUSH", "queue", "a"), List.of("SET", "queue", "text"), List.of("EXEC")));
        awaitBlocked(1);

        writer.call("RPUSH", "elsewhere", "b");
        writer.call("RENAME", "elsewhere", "queue");
        assertThat(first.read()).isEqualTo(Reply.bulks("queue", "b"));
    }

    @Test
    void swappingDatabasesServesWaiters() {
        first.call("SELECT", 1);
        block(first, 1, "BLPOP", "queue", 0);
        writer.call("RPUSH", "queue", "a");
        writer.call("SWAPDB", 0, 1);

        assertThat(first.read()).isEqualTo(Reply.bulks("queue", "a"));
    }

    @Test
    void aWaiterThatHasLeftTakesNothing() {
        block(first, 1, "BLPOP", "queue", 0);
        first.close();
        awaitBlocked(0);

        writer.call("RPUSH", "queue", "a");
        assertThat(writer.call("LLEN", "queue")).isEqualTo(Reply.integer(1));
    }

    @Test
    void aWaitEndsAtItsTimeOutOrOnRequest() {
        assertThat(first.call("BLPOP", "queue", "0.01")).isEqualTo(Reply.NULL_ARRAY);

        long id = first.call("CLIENT", "ID").asLong();
        block(first, 1, "BLPOP", "queue", 0);
        assertThat(writer.call("CLIENT", "UNBLOCK", id, "ERROR")).isEqualTo(Reply.integer(1));
        assertThat(first.read().text()).startsWith("UNBLOCKED");
    }

    @Test
    void aNewEntryGoesToEveryReaderButToOneConsumerOfAGroup() {
        writer.call("XGROUP", "CREATE", "log", "g", "$", "MKSTREAM");
        try (Client third = KERMES.connect()) {
            block(first, 1, "XREADGROUP", "GROUP", "g", "ann", "BLOCK", 0, "STREAMS", "log", ">");
            block(second, 2, "XREADGROUP", "GROUP", "g", "bob", "BLOCK", 0, "STREAMS", "log", ">");
            block(third, 3, "XREAD", "BLOCK", 0, "STREAMS", "log", "$");
            writer.call("XADD", "log", "1-1", "f", "v");

            assertThat(List.of(first.read(), third.read())).containsOnly(writer.call("XREAD", "STREAMS", "log", 0));
            awaitBlocked(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "DEL log, NOGROUP",
        "FLUSHALL, NOGROUP",
        "SWAPDB 0 1, NOGROUP",
        "XGROUP DESTROY log g, NOGROUP",
        "SET log v, WRONGTYPE"
    })
    void aGroupsReaderFailsWhenItsGroupGoes(String loss, String error) {
        writer.call("XGROUP", "CREATE", "log", "g", "$", "MKSTREAM");
        block(first, 1, "XREADGROUP", "GROUP", "g", "ann", "BLOCK", 0, "STREAMS", "log", ">");
        writer.call((Object[]) loss.split(" "));

        assertThat(first.read().text()).startsWith(error);
    }

    private void block(Client client, int blockedAfterwards, Object... command) {
        client.send(command);
        awaitBlocked(blockedAfterwards);
    }

    private void awaitBlocked(int count) {
        await().pollInterval(Duration.ofMillis(5))
                .until(() ->
                        writer.fields("INFO", "clients").get("blocked_clients").equals(Integer.toString(count)));
    }
}
