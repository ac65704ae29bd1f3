package io.kermes.e2e.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("compat")
final class SecuredTransferTest {
    private static final String PASSWORD = "open-sesame";

    @TempDir
    private Path folder;

    @Test
    void backupUsesTlsAClientCertificateAndAUser() throws IOException {
        Path cert = makeCertificate("server", "rsa:2048");
        Path key = folder.resolve("server.key");
        Path olderKey = folder.resolve("older.key");
        Tool.run("openssl", "pkey", "-traditional", "-in", key.toString(), "-out", olderKey.toString());
        Path password = Files.writeString(folder.resolve("password"), PASSWORD + "\n");
        Path wrong = Files.writeString(folder.resolve("wrong"), PASSWORD + "!");
        try (PortLease lease = PortLease.acquire();
                Server server = Installation.redis()
                        .with("tls-port", lease.port())
                        .with("tls-cert-file", cert)
                        .with("tls-key-file", key)
                        .with("tls-ca-cert-file", cert)
                        .start()) {
            server.call("SET", "key", "value");
            server.call("ACL", "SETUSER", "saver", "on", ">" + PASSWORD, "+info", "+replconf", "+sync");
            List<Object> backup = List.of(
                    "backup",
                    "--source",
                    Server.HOST + ":" + lease.port(),
                    "--store",
                    folder.resolve("store"),
                    "--source-ca-file",
                    cert,
                    "--source-cert-file",
                    cert,
                    "--source-user",
                    "saver");
            List<Object> named = List.of("--source-server-name", "server");

            for (Path form : List.of(key, olderKey)) {
                assertThat(Transfer.succeeds(
                                backup, named, "--source-key-file", form, "--source-password-file", password))
                        .contains("1 keys");
            }
            assertThat(Transfer.fails(backup, named, "--source-key-file", key, "--source-password-file", wrong))
                    .contains("WRONGPASS")
                    .doesNotContain(PASSWORD);
            assertThat(Transfer.fails(backup, "--source-key-file", key, "--source-password-file", password))
                    .contains("No subject alternative names");
        }
    }

    private Path makeCertificate(String name, String algorithm) {
        Path cert = folder.resolve(name + ".crt");
        Tool.run(
                "openssl",
                "req",
                "-x509",
                "-newkey",
                algorithm,
                "-nodes",
                "-subj",
                "/CN=" + name,
                "-addext",
                "subjectAltName=DNS:" + name,
                "-keyout",
                folder.resolve(name + ".key").toString(),
                "-out",
                cert.toString());
        return cert;
    }
}
