package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.awaitMigration;
import static io.kermes.e2e.server.cluster.LocalCluster.migrate;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.SampleKeys;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a migration does to values of every type, and to the clients that use them. */
final class MigratedValuesTest {
    private static final String TAG = "{b}";
    private static final int SLOT = 3300;

    @AutoClose
    private final LocalCluster cluster = new LocalCluster();

    private final Server source = start();
    private final Server target = start();

    @BeforeEach
    void form() {
        cluster.form();
    }

    @Test
    void everyTypeArrivesUnchanged() {
        try (Client client = source.connect()) {
            assertThat(client.pipeline(SampleKeys.commands(TAG))).noneMatch(Reply::isError);
        }
        Map<String, List<Reply>> before = describe(source);
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "success");
        assertThat(describe(target)).isEqualTo(before);
        assertThat(source.call("DBSIZE").asLong()).isZero();
    }

    @Test
    void blockedClientsAndOpenTransactionsAreRedirected() {
        source.call("XGROUP", "CREATE", TAG + "stream", "group", "$", "MKSTREAM");
        try (Client popping = source.connect();
                Client reading = source.connect();
                Client queuing = source.connect()) {
            popping.send("BLPOP", TAG + "list", 0);
            reading.send("XREADGROUP", "GROUP", "group", "me", "BLOCK", 0, "STREAMS", TAG + "stream", ">");
            queuing.call("MULTI");
            queuing.call("SET", TAG + "string", 1);
            LocalCluster.eventually()
                    .until(() -> source.call("INFO", "clients").text().contains("blocked_clients:2"));
            migrate(source, SLOT, SLOT, target);
            awaitMigration(source, "success");
            assertThat(List.of(popping.read(), reading.read(), queuing.call("EXEC")))
                    .containsOnly(Reply.error("MOVED " + SLOT + " " + target.address()));
        }
    }

    @Test
    void slotIsNotHandedOverInTheMiddleOfABusyScript() {
        String writeThenSpin = """
                local function ms() local time = redis.call('time') return time[1] * 1000 + time[2] / 1000 end
                redis.call('set', KEYS[1], 'new')
                local start = ms()
                while ms() - start < 1500 do end
                return 1""";
        source.call("SET", TAG, "old");
        target.call("CLIENT", "PAUSE", 60_000, "WRITE");
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "replicating");
        try (Client client = source.connect()) {
            client.send("EVAL", writeThenSpin, 1, TAG);
            LocalCluster.eventually().until(() -> source.log().contains("is still running"));
            target.call("CLIENT", "UNPAUSE");
            assertThat(client.read()).isEqualTo(Reply.integer(1));
        }
        awaitMigration(source, "success");
        assertThat(target.call("GET", TAG)).isEqualTo(Reply.bulk("new"));
    }

    private Server start() {
        return cluster.start(Launch.kermes().with("enable-debug-command", "yes").with("busy-reply-threshold", 1));
    }

    private static Map<String, List<Reply>> describe(Server node) {
        try (Client client = node.connect()) {
            return SampleKeys.names(TAG).stream()
                    .collect(Collectors.toMap(
                            key -> key,
                            key -> List.of(
                                    client.call("DEBUG", "DIGEST-VALUE", key)
                                            .items()
                                            .getFirst(),
                                    client.call("PEXPIRETIME", key),
                                    client.call("HPEXPIRETIME", key, "FIELDS", 2, "a", "b"),
                                    client.call("XPENDING", key, "a"))));
        }
    }
}
