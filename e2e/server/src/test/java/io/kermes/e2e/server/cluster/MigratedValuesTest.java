package io.kermes.e2e.server.cluster;

import static io.kermes.e2e.server.cluster.LocalCluster.awaitMigration;
import static io.kermes.e2e.server.cluster.LocalCluster.migrate;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.RandomArguments;
import io.kermes.e2e.server.SampleKeys;
import java.util.ArrayList;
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
    private static final long SEED = Long.getLong("seed", 1);
    private static final int TRIES = 40;
    private static final List<String> SAMPLES = SampleKeys.names(TAG);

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
        Map<String, List<Reply>> before = describe(source, SAMPLES);
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "success");
        assertThat(describe(target, SAMPLES)).isEqualTo(before);
        assertThat(source.call("DBSIZE").asLong()).isZero();
    }

    /** The keys go to the target as a stream of changes, and come back as a snapshot. */
    @Test
    void randomWritesDuringAMigrationArriveAndComeBack() {
        source.call("CONFIG", "SET", "cluster-node-timeout", 120_000);
        stallMigration();
        List<String> keys = new ArrayList<>(SAMPLES);
        try (Client client = source.connect()) {
            assertThat(client.pipeline(SampleKeys.commands(TAG))).noneMatch(Reply::isError);
            for (String name : client.call("COMMAND", "LIST", "FILTERBY", "ACLCAT", "write")
                    .sorted()
                    .texts()) {
                if (!client.call("COMMAND", "INFO", name)
                                .items()
                                .getFirst()
                                .items()
                                .get(8)
                                .items()
                                .isEmpty()
                        && !name.equals("migrate")) {
                    keys.addAll(writeAtRandom(client, name));
                }
            }
        }
        Map<String, List<Reply>> before = describe(source, keys);
        target.call("CLIENT", "UNPAUSE");
        awaitMigration(source, "success");
        assertThat(describe(target, keys)).as("with seed %d", SEED).containsAllEntriesOf(before);
        migrate(/* source= */ target, SLOT, SLOT, /* target= */ source);
        awaitMigration(target, "success");
        assertThat(describe(source, keys)).as("with seed %d", SEED).containsAllEntriesOf(before);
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
        stallMigration();
        try (Client client = source.connect()) {
            client.send("EVAL", writeThenSpin, 1, TAG);
            LocalCluster.eventually().until(() -> source.log().contains("is still running"));
            target.call("CLIENT", "UNPAUSE");
            assertThat(client.read()).isEqualTo(Reply.integer(1));
        }
        awaitMigration(source, "success");
        assertThat(target.call("GET", TAG)).isEqualTo(Reply.bulk("new"));
    }

    /** The source sends its changes, and goes on serving, until the target gets CLIENT UNPAUSE. */
    private void stallMigration() {
        source.call("SET", TAG, "old");
        target.call("CLIENT", "PAUSE", 120_000, "WRITE");
        migrate(source, SLOT, SLOT, target);
        awaitMigration(source, "replicating");
    }

    /** Returns the keys, which are copies of the samples. In a transaction nothing blocks; at the end, what would soon expire is made to last. */
    private static List<String> writeAtRandom(Client client, String name) {
        List<String> keys = SampleKeys.names(TAG + name);
        RandomArguments arguments = new RandomArguments(SEED + name.hashCode(), keys);
        Reply docs = client.call("COMMAND", "DOCS", name).items().get(1);
        for (int i = 0; i < keys.size(); i++) {
            assertThat(client.call("COPY", SAMPLES.get(i), keys.get(i))).isEqualTo(Reply.integer(1));
        }
        List<List<?>> requests = new ArrayList<>();
        for (int tries = 0; tries < TRIES; tries++) {
            requests.addAll(List.of(List.of("MULTI"), arguments.request(name, docs), List.of("EXEC")));
        }
        for (String key : keys) {
            requests.add(List.of("PEXPIREAT", key, SampleKeys.FAR_FUTURE_MS, "GT"));
            requests.add(
                    List.of("HPEXPIREAT", key, SampleKeys.FAR_FUTURE_MS, "GT", "FIELDS", 6, "a", "b", 0, 1, 2, 180));
        }
        client.pipeline(requests);
        return keys;
    }

    private Server start() {
        return cluster.start(Launch.kermes()
                .with("enable-debug-command", "yes")
                .with("busy-reply-threshold", 1)
                .with("proto-max-bulk-len", "1mb"));
    }

    private static Map<String, List<Reply>> describe(Server node, List<String> keys) {
        try (Client client = node.connect()) {
            return keys.stream()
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
