package io.kermes.e2e.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import io.kermes.e2e.server.SampleKeys;
import io.kermes.e2e.server.cluster.LocalCluster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("compat")
final class ClusterBackupTest {
    /** The slot of the tag {@code {a}}, which the last of three shards has. */
    private static final int SLOT = 15_495;

    @TempDir
    private Path store;

    @Test
    void threeShardsAreRestoredIntoTwoFromAFolderAndFromS3(@TempDir Path folder) throws IOException {
        try (Installation source = Installation.cluster(Launch::kermes, 3);
                Installation target = Installation.cluster(Launch::kermes, 2);
                S3Server s3 = new S3Server(folder)) {
            Server replica = source.cluster.addReplica(Launch.kermes(), source.primary(1));
            source.fill(false);
            assertThat(Transfer.succeeds(backup(source)))
                    .contains("shard-0.rdb from " + source.address(), "shard-1.rdb from " + replica.address());
            for (int shard = 0; shard < 3; shard++) {
                assertThat(Tool.run("redis-check-rdb", store + "/b/shard-" + shard + ".rdb"))
                        .contains("RDB looks OK");
            }
            Transfer.succeeds("restore", "--target", target.address(), "--store", store);
            target.assertSameAs(source, true);

            target.callEach("FLUSHALL");
            target.callEach("FUNCTION", "FLUSH");
            List<Object> bucket = s3.options("s3://backups/carts/daily");
            Transfer.succeeds("backup", "--source", source.address(), bucket, "--name", "older");
            source.call("HPEXPIREAT", "a:hash", SampleKeys.FAR_FUTURE_MS, "FIELDS", 1, "a");
            Transfer.succeeds("backup", "--source", replica.address(), bucket, "--name", "newer", "--keep", 1);
            assertThat(s3.get("/backups"))
                    .contains("carts/daily/newer/manifest.json")
                    .doesNotContain("older");
            Transfer.succeeds("restore", "--target", target.address(), bucket);
            target.assertSameAs(source, true);
        }
    }

    @Test
    void backupStartsOverIfASlotMovedToAShardThatItHadFetched() throws IOException {
        try (Installation source = Installation.cluster(Installation::redis, 3);
                Installation target = Installation.standalone(Launch.kermes())) {
            source.fill(false);
            source.call("SET", "{a}", "moved");
            Server from = source.primary(2);
            Server to = source.primary(0);
            source.primary(1).call("CONFIG", "SET", "repl-diskless-sync-delay", 1000);
            try (Transfer backup = new Transfer(backup(source))) {
                backup.awaitOutput("Fetching shard-1.rdb");
                to.call("CLUSTER", "SETSLOT", SLOT, "IMPORTING", LocalCluster.id(from));
                from.call("CLUSTER", "SETSLOT", SLOT, "MIGRATING", LocalCluster.id(to));
                assertThat(from.call("MIGRATE", Server.HOST, to.port(), "{a}", 0, 60_000))
                        .isEqualTo(Reply.OK);
                source.callEach("CLUSTER", "SETSLOT", SLOT, "NODE", LocalCluster.id(to));
                source.primary(1).call("CONFIG", "SET", "repl-diskless-sync-delay", 0);
                assertThat(backup.awaitExit(0)).contains("Starting over: slots or epochs changed");
            }
            List<Object> restore = List.of("restore", "--target", target.address(), "--store", store);
            Transfer.succeeds(restore);
            target.assertSameAs(source, false);

            target.call("FLUSHALL");
            Files.writeString(store.resolve("b/shard-2.rdb"), "cut");
            assertThat(Transfer.fails(restore)).contains("b/shard-2.rdb is damaged");
            assertThat(target.keys()).isZero();

            to.call("CLUSTER", "SETSLOT", SLOT, "MIGRATING", LocalCluster.id(from));
            assertThat(Transfer.fails("backup", "--source", source.address(), "--store", store, "--wait", 0))
                    .contains("slots are moving");
        }
    }

    @Test
    void backupWaitsForAnAtomicMigration() {
        try (Installation source = Installation.cluster(Launch::kermes, 2);
                Installation target = Installation.standalone(Installation.redis())) {
            source.call("SET", "{a}", "moved");
            // The migration stands still while its target is paused, and must not time out meanwhile.
            source.callEach("CONFIG", "SET", "cluster-node-timeout", 600_000);
            source.primary(0).call("CLIENT", "PAUSE", 600_000, "WRITE");
            LocalCluster.migrate(source.primary(1), SLOT, SLOT, source.primary(0));
            try (Transfer backup = new Transfer(backup(source))) {
                backup.awaitOutput("Waiting: slots are moving");
                assertThat(store).isEmptyDirectory();
                source.primary(0).call("CLIENT", "UNPAUSE");
                assertThat(backup.awaitExit(0)).contains("Stored shard-0.rdb: 1 keys");
            }
            Transfer.succeeds("restore", "--target", target.address(), "--store", store);
            target.assertSameAs(source, false);
        }
    }

    private List<Object> backup(Installation source) {
        return List.of("backup", "--source", source.address(), "--store", store, "--name", "b");
    }
}
