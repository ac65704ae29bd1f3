package io.kermes.e2e.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.SampleData;
import io.kermes.e2e.server.cluster.LocalCluster;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("compat")
final class ImportTest {
    private static final String LIBRARY = "#!lua name=late\nredis.register_function('two', function() return 2 end)";

    @TempDir
    private Path folder;

    @Test
    void redisClusterIsFollowedUnderWritesWhileTheTargetMovesSlots() {
        try (Installation source = Installation.cluster(ImportTest::redis, 3);
                Installation target = Installation.cluster(Launch::kermes, 2)) {
            Server replica = source.cluster.addReplica(redis(), source.primary(2));
            source.fill(false);
            Path status = folder.resolve("status.json");
            try (Transfer run = new Transfer(importing(source, target), "--status-file", status)) {
                try (Writes writes = new Writes(source, false)) {
                    run.awaitOutput("following, lag");
                    source.primary(0).call("CLIENT", "KILL", "TYPE", "replica");
                    run.awaitOutput("Resumed from " + source.address());
                    LocalCluster.migrate(target.primary(0), 0, 4000, target.primary(1));
                    LocalCluster.awaitMigration(target.primary(0), "success");
                    writes.awaitMore();
                    source.primary(1).call("FLUSHALL");
                    source.callEach("FUNCTION", "LOAD", LIBRARY);
                    source.callEach("FUNCTION", "DELETE", "sample");
                    writes.awaitMore();
                }
                replica.call("CLUSTER", "FAILOVER");
                run.awaitOutput("Resumed from " + replica.address());
                LocalCluster.awaitAgreement(List.of(source.primary(0), source.primary(1), source.primary(2), replica));
                source.replacePrimary(2, replica);
                source.call("XGROUP", "CREATE", "{a}", "late", "$", "MKSTREAM");
                run.stop();
                run.awaitExit(0);
            }
            assertThat(status).content().contains("\"phase\":\"done\",\"lagBytes\":0");
            target.assertSameAs(source, false);
        }
    }

    @Test
    void valkeyIsSpreadOverAClusterAndAStopDrainsWhatIsLeft() {
        try (Installation source = Installation.standalone(Launch.valkey().with("repl-diskless-sync-delay", 0));
                Installation target = Installation.cluster(Launch::kermes, 2)) {
            source.fill(true);
            try (Transfer run = new Transfer(importing(source, target))) {
                try (Writes writes = new Writes(source, true)) {
                    run.awaitOutput("following, lag");
                    writes.awaitMore();
                    target.callEach("CLIENT", "PAUSE", 60_000, "WRITE");
                    writes.awaitMore();
                }
                run.stop();
                run.awaitOutput("draining, lag");
                target.callEach("CLIENT", "UNPAUSE");
                run.awaitExit(0);
            }
            target.assertSameAs(source, true);

            try (Transfer run = new Transfer(importing(source, target), "--flush-target")) {
                run.awaitOutput("following, lag");
                source.call("RENAME", "a:list", "elsewhere");
                assertThat(run.awaitExit(1)).contains("RENAME a:list", "CROSSSLOT");
            }
        }
    }

    @Test
    void databasesAreFollowedUntilTheSourceLosesItsHistory() {
        try (Installation source = Installation.standalone(redis().with("repl-diskless-sync", "no"));
                Installation target = Installation.standalone(Launch.kermes())) {
            SampleData.write(source.primary(0), false);
            assertThat(Transfer.fails(importing(source, source), "--flush-target"))
                    .contains("are the same");
            try (Transfer run = new Transfer(importing(source, target))) {
                run.awaitOutput("following, lag");
                source.transact(
                        "a",
                        List.of(
                                List.of("SET", "a", 0),
                                List.of("SELECT", 3),
                                List.of("SET", "a", 3),
                                List.of("MOVE", "a", 4)));
                source.call("FLUSHDB");
                source.call("SET", "b", 3);
                source.call("SWAPDB", 3, 5);
                assertThat(source.call("WAIT", 1, 60_000).asLong()).isOne();
                target.assertSameAs(source, false);

                long keys = target.keys();
                source.primary(0).restart();
                assertThat(run.awaitExit(1)).contains("no longer has the stream");
                assertThat(target.keys()).isEqualTo(keys);
            }
            assertThat(Transfer.fails(importing(source, target))).contains("the target has keys");
        }
    }

    @Test
    void reshardingOrALostRenewalStopsIt() {
        try (Installation source = Installation.cluster(ImportTest::redis, 2);
                Installation target = Installation.standalone(redis())) {
            source.call("SET", "session", 1, "EX", 100_000);
            try (Transfer run = new Transfer(importing(source, target))) {
                run.awaitOutput("following, lag");
                target.call("PEXPIREAT", "session", 1);
                source.call("EXPIRE", "session", 200_000);
                assertThat(run.awaitExit(1)).contains("'session' left the target");
            }
            try (Transfer run = new Transfer(importing(source, target), "--tolerate-expiry")) {
                run.awaitOutput("following, lag");
                target.call("PEXPIREAT", "session", 1);
                source.call("PERSIST", "session");
                run.awaitOutput("Lost: the key 'session'");
                source.primary(0).call("CLUSTER", "SETSLOT", 0, "MIGRATING", LocalCluster.id(source.primary(1)));
                assertThat(run.awaitExit(1)).contains("the source is moving slots");
            }
        }
    }

    private static Launch redis() {
        return Installation.redis().with("repl-backlog-size", "64mb");
    }

    private static List<Object> importing(Installation source, Installation target) {
        return List.of("import", "--source", source.address(), "--target", target.address());
    }
}
