package io.kermes.e2e.server.tls;

import static io.kermes.e2e.server.tls.Waits.awaitLog;
import static io.kermes.e2e.server.tls.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Authority;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Credentials;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.SentinelDeployment;
import io.kermes.e2e.harness.Server;
import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("compat")
final class TlsReplicationTest {
    private static final int KEYS = 200;
    private static final String VALUE = "v".repeat(100_000);

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource({"kermes, redis", "redis, kermes", "kermes, kermes"})
    void replicaGetsTheSnapshotAndTheStream(String primaryProduct, String replicaProduct) {
        Authority authority = Authority.create(folder);
        try (Server primary = launch(primaryProduct)
                        .withTls(authority.issueRsa())
                        .with("rdbcompression", "no")
                        .start();
                Server replica =
                        launch(replicaProduct).withTls(authority.issue()).start();
                Client writer = primary.connect()) {
            IntStream.range(0, KEYS).forEach(key -> writer.call("SET", "saved" + key, VALUE));
            replica.call("REPLICAOF", Server.HOST, primary.port());
            awaitLink(replica);
            IntStream.range(0, KEYS).forEach(key -> writer.call("SET", "streamed" + key, VALUE));

            assertThat(writer.call("WAIT", 1, 50_000).asLong()).isOne();
            assertThat(replica.call("DBSIZE").asLong()).isEqualTo(2 * KEYS);
            assertThat(replica.call("MGET", "saved7", "streamed7")).isEqualTo(Reply.bulks(VALUE, VALUE));
            assertThat(writer.fields("INFO", "replication").get("slave0")).contains("port=" + replica.port());
        }
    }

    @Test
    void replicaTrustsOnlyItsAuthorityAndShowsItsClientCertificate() {
        Authority authority = Authority.create(folder);
        Credentials accepted = authority.issue();
        try (Server primary = Launch.redis()
                        .withTls(authority.issue())
                        .with("repl-diskless-sync-delay", 0)
                        .start();
                Server replica = Launch.kermes()
                        .withTls(Authority.create(folder).issue())
                        .start();
                Client admin = replica.connect()) {
            admin.call("REPLICAOF", Server.HOST, primary.port());
            awaitLog(replica, "its certificate is not trusted");

            admin.call(
                    "CONFIG",
                    "SET",
                    "tls-ca-cert-file",
                    accepted.authority(),
                    "tls-client-cert-file",
                    accepted.chain(),
                    "tls-client-key-file",
                    accepted.key());

            eventually()
                    .untilAsserted(() ->
                            assertThat(admin.fields("INFO", "replication")).containsEntry("master_link_status", "up"));
        }
    }

    @Test
    void serverNeedNotTrustItsOwnCertificate() {
        Credentials other = Authority.create(folder).issue();
        Credentials own = Authority.create(folder).issue();
        try (Server server = Launch.kermes()
                .withTls(other)
                .with("tls-client-cert-file", own.chain())
                .with("tls-client-key-file", own.key())
                .start()) {
            assertThat(server.call("PING").text()).isEqualTo("PONG");
        }
    }

    @Test
    void sentinelsFailOver() {
        Credentials credentials = Authority.create(folder).issue();
        try (var deployment = new SentinelDeployment(
                () -> Launch.redis().withTls(credentials),
                () -> Launch.kermesSentinel().withTls(credentials),
                Duration.ofSeconds(3))) {
            deployment.form();
            deployment.primary().call("SET", "cart", "full");
            deployment.awaitReplication();

            deployment.primary().kill();
            deployment.awaitPromotion();
            deployment.heal();

            assertThat(deployment.primary().call("GET", "cart").text()).isEqualTo("full");
        }
    }

    private static Launch launch(String product) {
        return (product.equals("redis") ? Launch.redis() : Launch.kermes()).with("repl-diskless-sync-delay", 0);
    }

    private static void awaitLink(Server replica) {
        eventually()
                .untilAsserted(() ->
                        assertThat(replica.call("INFO", "replication").text()).contains("master_link_status:up"));
    }
}
