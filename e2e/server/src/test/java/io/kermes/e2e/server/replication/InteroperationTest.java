package io.kermes.e2e.server.replication;

import static io.kermes.e2e.server.replication.Replicas.awaitInfo;
import static io.kermes.e2e.server.replication.Replicas.awaitLevel;
import static io.kermes.e2e.server.replication.Replicas.follow;
import static io.kermes.e2e.server.replication.Replicas.info;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import io.kermes.e2e.server.SampleData;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Kermes and its peers as each other's primaries. */
@Tag("compat")
class InteroperationTest {
    private static final int MAX_WAIT_MS = 60_000;

    @ParameterizedTest(name = "{0} to {1}, diskless {2}")
    @CsvSource({
        "kermes, redis, yes",
        "kermes, redis, no",
        "redis, kermes, yes",
        "redis, kermes, no",
        "valkey, kermes, yes",
        "kermes, valkey, yes",
        "kermes, kermes, yes"
    })
    void everyTypeArrivesByFullSyncByStreamAndByPartialSync(String from, String to, String diskless) {
        boolean expiresFields = !from.equals("redis") && to.equals("kermes");
        try (Server primary = launch(from)
                        .with("repl-diskless-sync", diskless)
                        .with("repl-backlog-size", "32mb")
                        .start();
                Server replica = launch(to).start()) {
            Runnable assertEqual = () -> {
                awaitLevel(replica, primary);
                assertThat(SampleData.describe(replica, expiresFields))
                        .isEqualTo(SampleData.describe(primary, expiresFields));
            };
            replica.call("SET", "stale", 1);
            SampleData.write(primary, expiresFields);
            follow(replica, primary);
            assertEqual.run();

            rewrite(primary, expiresFields);
            assertEqual.run();

            replica.freeze();
            assertThat(primary.call("CLIENT", "KILL", "TYPE", "replica")).isEqualTo(Reply.integer(1));
            rewrite(primary, expiresFields);
            replica.thaw();
            assertEqual.run();
            assertThat(info(primary, "sync_full")).isEqualTo("1");
            assertThat(info(primary, "sync_partial_ok")).isEqualTo("1");
            assertThat(replica.log()).doesNotContain("CRITICAL", "may differ");
        }
    }

    @ParameterizedTest(name = "{0} to {1}")
    @CsvSource({"kermes, redis", "redis, kermes"})
    void failoverSwapsTheRolesWithNoFullSync(String from, String to) {
        try (Server first = launch(from).start();
                Server second = launch(to).start()) {
            follow(second, first);
            first.call("SET", "key", "before");
            assertThat(first.call("FAILOVER")).isEqualTo(Reply.OK);
            awaitInfo(second, "role", "master");
            assertThat(second.call("APPEND", "key", " and after").isError()).isFalse();
            awaitLevel(first, second);
            assertThat(first.call("GET", "key")).isEqualTo(Reply.bulk("before and after"));
            assertThat(info(second, "sync_full")).isEqualTo("0");
        }
    }

    /** Redis refuses a PSYNC that it reads together with an earlier request, which only chance brings about. */
    @Test
    void psyncWaitsUntilAnotherProductHasAnsweredAllBeforeIt() throws IOException {
        try (ServerSocket primary = new ServerSocket(0, 1, Server.LOOPBACK);
                Server replica = Launch.kermes().start()) {
            primary.setSoTimeout(MAX_WAIT_MS);
            replica.call("REPLICAOF", Server.HOST, primary.getLocalPort());
            try (Socket link = primary.accept()) {
                link.setSoTimeout(MAX_WAIT_MS);
                readThrough(link, "kermes\r\n");
                link.getOutputStream().write("+OK\r\n+OK\r\n".getBytes(US_ASCII));
                readThrough(link, "9.0.0\r\n");

                // The replica has now ended the turn in which it sent that.
                replica.call("PING");
                assertThat(link.getInputStream().available()).isZero();

                link.getOutputStream().write("-ERR Unrecognized REPLCONF option\r\n".getBytes(US_ASCII));
                readThrough(link, "PSYNC");
            }
        }
    }

    @Test
    void redisCliFetchesASnapshot(@TempDir Path folder) {
        try (Server primary = Launch.kermes().start()) {
            SampleData.write(primary, false);
            Tool.run(
                    "redis-cli",
                    "-h",
                    Server.HOST,
                    "-p",
                    "" + primary.port(),
                    "--rdb",
                    folder.resolve("dump.rdb").toString());
            try (Server redis = Launch.redis().with("dir", folder).start()) {
                assertThat(SampleData.describe(redis, false)).isEqualTo(SampleData.describe(primary, false));
            }
        }
    }

    private static void readThrough(Socket link, String text) throws IOException {
        StringBuilder heard = new StringBuilder();
        while (heard.indexOf(text) < 0) {
            int next = link.getInputStream().read();
            assertThat(next).as("the byte after %s", heard).isNotNegative();
            heard.append((char) next);
        }
    }

    private static void rewrite(Server primary, boolean expiresFields) {
        primary.call("FLUSHALL");
        primary.call("FUNCTION", "FLUSH");
        SampleData.write(primary, expiresFields);
    }

    private static Launch launch(String product) {
        Launch launch =
                switch (product) {
                    case "redis" -> Launch.redis();
                    case "valkey" -> Launch.valkey();
                    default -> Launch.kermes();
                };
        return launch.with("repl-diskless-sync-delay", 0);
    }
}
