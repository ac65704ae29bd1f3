package io.kermes.e2e.server.tls;

import static io.kermes.e2e.server.tls.Waits.awaitLog;
import static io.kermes.e2e.server.tls.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Authority;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Credentials;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class CertificateFilesTest {
    @TempDir
    private static Path folder;

    private static Authority authority;
    private static Credentials first;
    private static Credentials mounted;

    @AutoClose
    private static Server server;

    @BeforeAll
    static void start() throws IOException {
        authority = Authority.create(folder);
        first = authority.issue();
        mounted = new Credentials(folder.resolve("mounted"));
        mount(first);
        server = Launch.kermes().withTls(mounted).start();
    }

    @BeforeEach
    void restoreFiles() throws IOException {
        mount(first);
        assertThat(server.call(
                        "CONFIG",
                        "SET",
                        "tls-auto-reload-interval",
                        1,
                        "tls-cert-file",
                        mounted.chain(),
                        "tls-key-file",
                        mounted.key(),
                        "tls-ca-cert-file",
                        mounted.authority(),
                        "tls-ca-cert-dir",
                        ""))
                .isEqualTo(Reply.OK);
    }

    @Test
    void renewalUnderLoadFailsNoRequestAndClosesNoConnection() throws IOException {
        var done = new AtomicBoolean();
        try (Client lasting = server.connect()) {
            lasting.call("SET", "count", 0);
            var load = CompletableFuture.supplyAsync(
                    () -> {
                        long count = 0;
                        for (; !done.get(); count += 2) {
                            lasting.call("INCR", "count");
                            server.call("INCR", "count");
                        }
                        return count;
                    },
                    Thread::startVirtualThread);
            try {
                for (Credentials next : List.of(authority.issueRsa(), authority.issue())) {
                    mount(next);
                    eventually().untilAsserted(() -> assertThat(served()).isEqualTo(next.certificate()));
                }
            } finally {
                done.set(true);
            }

            assertThat(load.join())
                    .isPositive()
                    .isEqualTo(lasting.call("INCRBY", "count", 0).asLong());
        }
    }

    @Test
    @Tag("compat")
    void badRenewalsLeaveTheOldCertificate() throws IOException {
        Credentials mismatched = authority.issue();
        Files.copy(first.key(), mismatched.key(), StandardCopyOption.REPLACE_EXISTING);
        mount(mismatched);
        awaitLog(
                server,
                "Keeping the old TLS certificates: tls-key-file " + mounted.key()
                        + " is not the key of the certificate");

        mount(authority.issueExpired());
        awaitLog(server, "Keeping the old TLS certificates: the new certificate has expired");

        assertThat(served()).isEqualTo(first.certificate());
    }

    @Test
    void settingTheSamePathReadsTheFilesAgain() throws IOException {
        server.call("CONFIG", "SET", "tls-auto-reload-interval", 0);
        Credentials next = authority.issue();
        mount(next);

        assertThat(server.call("CONFIG", "SET", "tls-cert-file", mounted.chain()))
                .isEqualTo(Reply.OK);
        assertThat(served()).isEqualTo(next.certificate());
    }

    @Test
    void badFilesAreRefusedWithTheirFault() throws IOException {
        Path cut = Files.writeString(
                folder.resolve("cut"), Files.readString(first.chain()).substring(0, 200));

        assertThat(set("tls-cert-file", folder.resolve("absent")))
                .startsWith("ERR CONFIG SET failed")
                .endsWith("absent: no such file");
        assertThat(set("tls-cert-file", cut)).endsWith("is cut short");
        assertThat(set("tls-cert-file", first.key())).endsWith("holds no certificate in PEM form");
        assertThat(set("tls-key-file", first.chain())).endsWith("holds no private key in PEM form");
        assertThat(set("tls-key-file", authority.issueRsa().key())).endsWith("is not the key of the certificate");
        assertThat(set("tls-key-file", "")).endsWith("TLS needs tls-key-file");
        assertThat(set("tls-ca-cert-file", "")).endsWith("need a certificate in tls-ca-cert-file or tls-ca-cert-dir");
        assertThat(served()).isEqualTo(first.certificate());
    }

    @ParameterizedTest
    @ValueSource(strings = {"RSA", "EC"})
    void keyLoadsInItsOwnAlgorithmsForm(String algorithm) throws IOException {
        Credentials next = algorithm.equals("RSA") ? authority.issueRsa() : authority.issue();
        Path key = next.folder().resolve("traditional");
        Authority.openssl("pkey", "-traditional", "-in", next.key(), "-out", key);

        assertThat(key).content().startsWith("-----BEGIN " + algorithm + " PRIVATE KEY");
        assertThat(set("tls-cert-file", next.chain(), "tls-key-file", key)).isEqualTo("OK");
        assertThat(served()).isEqualTo(next.certificate());
    }

    @Test
    void encryptedKeyNeedsItsPassword() {
        Path key = folder.resolve("encrypted");
        Authority.openssl("pkcs8", "-topk8", "-in", first.key(), "-out", key, "-passout", "pass:sesame");

        assertThat(set("tls-key-file", key, "tls-key-file-pass", "barley")).contains("the password is wrong");
        assertThat(set("tls-key-file", key, "tls-key-file-pass", "sesame")).isEqualTo("OK");
        assertThat(server.call("PING").text()).isEqualTo("PONG");
    }

    @Test
    void chainsLeadThroughAnIntermediateAtBothEnds() throws IOException {
        Credentials chained = authority.intermediate().issue();

        assertThat(set("tls-cert-file", chained.chain(), "tls-key-file", chained.key()))
                .isEqualTo("OK");
        assertThat(served()).isEqualTo(chained.certificate());
        try (Client client = Client.connect(server.port(), chained.sockets())) {
            assertThat(client.call("PING").text()).isEqualTo("PONG");
        }
    }

    @Test
    void authoritiesCanBeInAFolder() throws IOException {
        Path authorities = Files.createDirectory(folder.resolve("authorities"));
        Files.copy(first.authority(), authorities.resolve("ours.pem"));
        Authority.openssl("rehash", authorities);

        assertThat(set("tls-ca-cert-file", "", "tls-ca-cert-dir", authorities)).isEqualTo("OK");
        assertThat(server.call("PING").text()).isEqualTo("PONG");
    }

    private static String set(Object... namesAndValues) {
        return server.call(Stream.concat(Stream.of("CONFIG", "SET"), Stream.of(namesAndValues))
                        .toArray())
                .text();
    }

    private static X509Certificate served() throws IOException {
        try (var socket = (SSLSocket) first.sockets().createSocket(Server.LOOPBACK, server.port())) {
            return (X509Certificate) socket.getSession().getPeerCertificates()[0];
        }
    }

    /** As the kubelet does: one rename of a link changes all the files. */
    private static void mount(Credentials secret) throws IOException {
        Files.move(
                Files.createSymbolicLink(folder.resolve("next"), secret.folder()),
                mounted.folder(),
                StandardCopyOption.ATOMIC_MOVE);
    }
}
