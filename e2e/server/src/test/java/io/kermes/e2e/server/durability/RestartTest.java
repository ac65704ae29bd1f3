package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.durability.Copies.assertStaysDown;
import static io.kermes.e2e.server.durability.Copies.awaitSettled;
import static io.kermes.e2e.server.durability.Copies.configure;
import static io.kermes.e2e.server.durability.Copies.nominate;
import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.awaitLevel;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Copies that end, and return with all, some or none of what they had. */
@Tag("compat")
class RestartTest {
    @AutoClose
    private final Copies copies = new Copies();

    @Test
    void aPairOutlivesTheLossOfEitherCopy() {
        Server first = copies.found(2);
        Server second = copies.get(1);
        try (var ledger = new Ledger(copies.all())) {
            returnEmpty(second);
            nominate(first, copies.all());
            awaitSettled(first, copies.all());
            ledger.awaitProgress();

            returnEmpty(first);
            awaitInfo(first, "master_standing", "behind");
            nominate(second, copies.all());
            awaitSettled(second, copies.all());
            ledger.awaitProgress();

            ledger.assertKeptBy(second);
        }
    }

    @Test
    void withTwoOfThreeEmptyTheShardIsDownUntilTheLossIsAccepted() {
        copies.found(3).call("SET", "a", 1);
        Server survivor = copies.get(2);
        awaitLevel(survivor, copies.get(0));
        copies.range(0, 2).forEach(Server::kill);
        copies.range(0, 2).forEach(RestartTest::returnEmpty);

        nominate(survivor, copies.all());
        assertStaysDown(survivor);

        configure(survivor, "durability-timeout", Copies.LONG_TIMEOUT_MS);
        assertThat(survivor.call("DURABILITY", "ACCEPT-LOSS")).isEqualTo(Reply.OK);
        awaitSettled(survivor, copies.all());
        assertThat(copies.all())
                .allSatisfy(copy -> assertThat(copy.call("KEYS", "*")).isEqualTo(Reply.bulks("a")));
    }

    @Test
    void killingAllLosesNothingWithAppendfsyncAlways() {
        Server primary =
                copies.found(3, launch -> launch.with("appendonly", "yes").with("appendfsync", "always"));
        try (var ledger = new Ledger(List.of(primary))) {
            // Frozen first, so that none outlives another.
            copies.all().forEach(Server::freeze);
            copies.all().forEach(Server::kill);
            ledger.stop();
            copies.all().forEach(Server::restart);

            // Without the old primary, the writes must come from the replicas' files.
            primary.freeze();
            List<Server> replicas = copies.range(1, 3);
            Server successor = Collections.max(
                    replicas, Comparator.comparingLong(copy -> Long.parseLong(info(copy, "master_repl_offset"))));
            nominate(successor, replicas);
            ledger.assertKeptBy(successor);

            primary.thaw();
            nominate(successor, copies.all());
            awaitSettled(successor, copies.all());
        }
    }

    @Test
    void killingAllKeepsTheShardDownWithAnyOtherAppendfsync() {
        Server primary =
                copies.found(3, launch -> launch.with("appendonly", "yes").with("appendfsync", "everysec"));
        assertThat(primary.call("SET", "a", 1)).isEqualTo(Reply.OK);
        copies.all().forEach(Server::kill);
        copies.all().forEach(Server::restart);

        nominate(primary, copies.all());

        assertStaysDown(primary);
    }

    @ParameterizedTest
    @CsvSource({"2, appendonly, yes", "3, save, 3600 1"})
    void anOrderlyStopOfAllResumes(int size, String setting, String value) {
        Server primary = copies.found(size, launch -> launch.with(setting, value));
        try (var ledger = new Ledger(List.of(primary))) {
            assertThat(copies.all()).allSatisfy(copy -> assertThat(copy.stop()).isZero());
            ledger.stop();
            copies.all().forEach(Server::restart);

            nominate(primary, copies.all());

            awaitSettled(primary, copies.all());
            ledger.assertKeptBy(primary);
        }
    }

    @Test
    void aDamagedFileIsRefusedByName() throws IOException {
        copies.found(2);
        Server replica = copies.get(1);
        replica.stop();
        Path file = replica.folder().resolve(Copies.FILE);
        byte[] whole = Files.readAllBytes(file);

        for (byte[] damaged : List.of(Arrays.copyOf(whole, whole.length / 2), Bytes.of("something else\n"))) {
            Files.write(file, damaged);
            int logged = replica.log().length();

            assertThatThrownBy(replica::restart).hasMessageContaining("exited with status");

            assertThat(replica.awaitExit()).isOne();
            assertThat(replica.log().substring(logged)).contains(Copies.FILE).doesNotContain("\tat ");
            assertThat(file).hasBinaryContent(damaged);
        }
    }

    /** As on a new disk. It has no data files to lose. */
    private static void returnEmpty(Server copy) {
        if (copy.isRunning()) {
            copy.kill();
        }
        Io.run(() -> Files.delete(copy.folder().resolve(Copies.FILE)));
        copy.restart();
    }
}
