package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Authority;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Credentials;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

final class LoadTest {
    private static final Duration BRIEFLY = Duration.ofMillis(300);

    @AutoClose
    private final Server server = Launch.redis().start();

    @Test
    void fillSetsEveryKeyAndNoOther() {
        try (var load = new Load(server.port(), 3, new Dataset(12_345, 64))) {
            load.fill();
        }

        assertThat(server.call("DBSIZE").asLong()).isEqualTo(12_345);
        assertThat(server.call("STRLEN", "key:000000012344").asLong()).isEqualTo(64);
    }

    @ParameterizedTest
    @EnumSource
    void countsWhatTheServerCountsEvenWhenBatchesOutgrowTheSocket(Workload workload) {
        try (var load = new Load(server.port(), 2, new Dataset(4, 1 << 20));
                Client client = server.connect()) {
            load.fill();
            client.call("CONFIG", "RESETSTAT");

            long operations = load.run(new Scenario(workload, 16), BRIEFLY, 1).operations();

            assertThat(client.fields("INFO", "commandstats").values())
                    .anyMatch(statistics -> statistics.startsWith("calls=" + operations + ","));
        }
    }

    @ParameterizedTest
    @EnumSource
    void everyTypedCommandGetsTheReplyThatItExpects(TypedCommand command) {
        server.call("SCRIPT", "LOAD", TypedCommand.LOCK_SCRIPT);
        try (var load = new Load(server.port(), 2, new Dataset(2000, 64));
                Client client = server.connect()) {
            load.fill();
            CommandsSuite.FILLING.forEach(load::visitEveryKey);
            client.call("CONFIG", "RESETSTAT");

            load.run(new Scenario(command, 16), Duration.ofMinutes(1), 1, 160);

            assertThat(client.fields("INFO", "commandstats")
                            .get("cmdstat_" + command.name().toLowerCase(Locale.ROOT)))
                    .startsWith("calls=160,");
        }
    }

    @Test
    void waitFollowsEachBatchAndIsNotCounted() {
        server.call("CONFIG", "SET", "repl-diskless-sync-delay", 0);
        try (Server _ = Launch.redis()
                        .with("replicaof", Server.HOST, server.port())
                        .start();
                var load = new Load(server.port(), 2, new Dataset(4, 64), BatchEnd.WAIT, Waiting.POLL);
                Client client = server.connect()) {
            long operations =
                    load.run(new Scenario(Workload.SET, 16), BRIEFLY, 1).operations();

            Map<String, String> statistics = client.fields("INFO", "commandstats");
            assertThat(statistics.get("cmdstat_set")).startsWith("calls=" + operations + ",");
            assertThat(statistics.get("cmdstat_wait")).startsWith("calls=" + operations / 16 + ",");
        }
    }

    @Test
    void pacedRunSendsAllThatFellDueHoweverLate() {
        try (var load = new Load(server.port(), 1, new Dataset(100, 64))) {
            // No server keeps up with this rate, so all but the first few requests wait for the one connection.
            Load.Result result = load.run(new Scenario(Mix.EXPIRING, 1, 10_000_000), Duration.ofNanos(50_000), 1);

            assertThat(result.operations()).isEqualTo(500);
        }
    }

    @Test
    void batchesOfManyRecordsCrossTls(@TempDir Path folder) {
        Credentials credentials = Authority.create(folder).issue();
        var data = new Dataset(4, 1 << 20);
        Wire.Opener wires = TlsWire.opener(credentials.context());
        try (Server secure = Launch.redis().withTls(credentials).start();
                var load = new Load(secure.port(), 2, data, BatchEnd.NOTHING, Waiting.POLL, wires)) {
            load.fill();

            assertThat(load.visit(new Scenario(Workload.GET, 2), 0, 4).operations())
                    .isEqualTo(4);
        }
    }

    @Test
    void anotherKeysValueIsAWrongReply() {
        try (var load = new Load(server.port(), 1, new Dataset(2, 64))) {
            load.fill();
            server.call("COPY", "key:000000000000", "key:000000000001", "REPLACE");

            assertThatThrownBy(() -> load.run(new Scenario(Workload.GET, 64), BRIEFLY, 1))
                    .hasMessageContaining("Wrong reply: GET of key 1");
        }
    }

    @Test
    void refusedWriteIsAWrongReply() {
        server.call("CONFIG", "SET", "maxmemory", 1);
        try (var load = new Load(server.port(), 1, new Dataset(2, 64))) {
            assertThatThrownBy(load::fill).hasMessageContaining("Wrong reply: SET of key 0 got \"-OOM");
        }
    }
}
