package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One client looks at, closes and pauses others. */
final class ClientControlTest {
    private static final long AN_HOUR_MS = 3_600_000;

    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private final Client admin = KERMES.connect();

    @AutoClose
    private final Client other = KERMES.connect();

    @Test
    void lineHasRedisFieldsInTheirOrder() {
        try (Server redis = Launch.redis().start()) {
            assertThat(fields(admin.call("CLIENT", "INFO")).keySet())
                    .containsSubsequence(fields(redis.call("CLIENT", "INFO")).keySet());
        }
    }

    @Test
    void listShowsWhatAClientHasSet() {
        long id = other.call("CLIENT", "ID").asLong();
        other.call("HELLO", 3, "SETNAME", "worker");
        other.call("SELECT", 2);
        other.call("CLIENT", "NO-TOUCH", "ON");
        other.call("CLIENT", "SETINFO", "LIB-NAME", "lib");

        assertThat(fields(admin.call("CLIENT", "LIST", "ID", id)))
                .containsEntry("laddr", KERMES.address())
                .containsEntry("name", "worker")
                .containsEntry("db", "2")
                .containsEntry("flags", "T")
                .containsEntry("cmd", "client|setinfo")
                .containsEntry("resp", "3")
                .containsEntry("lib-name", "lib");
        assertThat(admin.call("CLIENT", "LIST", "TYPE", "normal").text()).contains("name=worker", "cmd=client|list");
    }

    @ParameterizedTest
    @ValueSource(strings = {"id", "addr"})
    void killClosesTheClientThatMatches(String filter) {
        String value = fields(other.call("CLIENT", "INFO")).get(filter);

        assertThat(admin.call("CLIENT", "KILL", filter, value, "TYPE", "master"))
                .isEqualTo(Reply.integer(0));
        assertThat(admin.call("CLIENT", "KILL", filter, value, "USER", "default"))
                .isEqualTo(Reply.integer(1));
        assertThat(other.readUntilClosed()).isEmpty();
    }

    @Test
    void killSparesTheCallerUnlessToldOtherwise() {
        other.call("PING");
        admin.call("CLIENT", "KILL", "LADDR", KERMES.address());

        assertThat(other.readUntilClosed()).isEmpty();
        assertThat(Transcript.of(admin, "CLIENT KILL TYPE normal SKIPME no; PING"))
                .isEqualTo(":1\r\n");
    }

    @Test
    void oldFormOfKillCanCloseTheCaller() {
        String address = fields(admin.call("CLIENT", "INFO")).get("addr");

        assertThat(Transcript.of(admin, "CLIENT KILL " + address + "; PING")).isEqualTo("+OK\r\n");
    }

    @Test
    void pauseOfWritesHoldsAWriteAndWhatFollowsIt() {
        admin.call("CLIENT", "PAUSE", AN_HOUR_MS, "WRITE");
        admin.call("CLIENT", "PAUSE", 0, "WRITE");
        other.sendRaw("SET held v\r\nGET held\r\n");
        awaitBlockedClients(1);

        assertThat(admin.call("GET", "held")).isEqualTo(Reply.NULL_BULK);
        admin.call("CLIENT", "UNPAUSE");
        assertThat(List.of(other.read(), other.read())).containsExactly(Reply.OK, Reply.bulk("v"));
    }

    @Test
    void writeOfAClientKilledDuringAPauseNeverRuns() {
        long id = other.call("CLIENT", "ID").asLong();
        admin.call("CLIENT", "PAUSE", AN_HOUR_MS, "WRITE");
        other.send("SET", "abandoned", "v");
        awaitBlockedClients(1);

        admin.call("CLIENT", "KILL", "ID", id);
        admin.call("CLIENT", "UNPAUSE");

        assertThat(admin.call("GET", "abandoned")).isEqualTo(Reply.NULL_BULK);
    }

    @Test
    void keyThatExpiresDuringAPauseIsHiddenButKept() {
        admin.call("SELECT", 9);
        admin.pipeline(
                List.of(List.of("SET", "brief", "v", "PX", 500), List.of("CLIENT", "PAUSE", AN_HOUR_MS, "WRITE")));
        await().until(() -> admin.call("GET", "brief").isNull());

        assertThat(admin.call("DBSIZE")).isEqualTo(Reply.integer(1));
        admin.call("CLIENT", "UNPAUSE");
        await().until(() -> admin.call("DBSIZE").asLong() == 0);
    }

    @Test
    void pauseOfAllHoldsReadsUntilItsTimeIsUp() {
        List<Reply> replies = admin.pipeline(List.of(
                List.of("SET", "outlived", "v", "PX", 100),
                List.of("CLIENT", "PAUSE", 200),
                List.of("GET", "outlived")));

        assertThat(replies).containsExactly(Reply.OK, Reply.OK, Reply.NULL_BULK);
    }

    private void awaitBlockedClients(int count) {
        await().until(() ->
                admin.fields("INFO", "clients").get("blocked_clients").equals(Integer.toString(count)));
    }

    private static Map<String, String> fields(Reply line) {
        Map<String, String> fields = new LinkedHashMap<>();
        Stream.of(line.text().strip().split(" "))
                .map(field -> field.split("=", 2))
                .forEach(field -> fields.put(field[0], field[1]));
        return fields;
    }
}
