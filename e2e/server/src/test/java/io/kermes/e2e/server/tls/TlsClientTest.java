package io.kermes.e2e.server.tls;

import static io.kermes.e2e.server.tls.Waits.awaitLog;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Authority;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Credentials;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.PortLease;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;

final class TlsClientTest {
    @TempDir
    private static Path folder;

    private static Credentials client;

    @AutoClose
    private static Server server;

    @BeforeAll
    static void start() {
        Authority authority = Authority.create(folder);
        client = authority.issue();
        server = Launch.kermes().withTls(authority.issueRsa()).start();
    }

    @BeforeEach
    void restoreSettings() {
        server.call("CONFIG", "SET", "tls-auth-clients", "yes", "tls-protocols", "");
    }

    @Test
    @SuppressWarnings("deprecation") // The newer way takes key stores, and no socket factory.
    void jedisAndRedisCliShareData() {
        var config = DefaultJedisClientConfig.builder()
                .ssl(true)
                .sslSocketFactory(client.sockets())
                .sslParameters(new SSLParameters())
                .timeoutMillis(60_000)
                .build();
        try (Jedis jedis = new Jedis(new HostAndPort(Server.HOST, server.port()), config)) {
            jedis.set("greeting", "hello");

            assertThat(jedis.info("server")).contains("tcp_port:" + server.port());
        }
        assertThat(cli(client, "GET", "greeting")).isEqualTo("hello");
    }

    @Test
    void largeRepliesAllArriveBeforeQuitCloses() {
        String value = "0123456789".repeat(500_000);
        try (Client connection = server.connect()) {
            List<Reply> replies = connection.pipeline(List.of(
                    List.of("SET", "large", value), List.of("GET", "large"), List.of("GET", "large"), List.of("QUIT")));

            assertThat(replies).containsExactly(Reply.OK, Reply.bulk(value), Reply.bulk(value), Reply.OK);
            assertThat(connection.readUntilClosed()).isEmpty();
        }
    }

    @Test
    void clientWithNoCertificateIsRefused() {
        assertThatThrownBy(this::pingAnonymously).isInstanceOf(UncheckedIOException.class);

        awaitLog(server, "PEER_DID_NOT_RETURN_A_CERTIFICATE");
    }

    @ParameterizedTest
    @ValueSource(strings = {"optional", "no"})
    void certificateCanBeLeftOutIfTheSettingSaysSo(String setting) {
        server.call("CONFIG", "SET", "tls-auth-clients", setting);

        assertThat(pingAnonymously()).isEqualTo("PONG");
    }

    @ParameterizedTest
    @ValueSource(strings = {"yes", "optional"})
    void certificateOfAnotherAuthorityIsRefused(String setting) {
        server.call("CONFIG", "SET", "tls-auth-clients", setting);
        Credentials stranger = Authority.create(folder).issue();

        assertThatThrownBy(() -> cli(stranger, "PING")).hasMessageNotContaining("PONG");
        awaitLog(server, "its certificate is not trusted");
    }

    @Test
    void certificateDoesNotStandForThePassword() {
        server.call("ACL", "SETUSER", "app", "on", ">right", "+@all");

        assertThat(server.call("AUTH", "app", "wrong").text()).startsWith("WRONGPASS");
        assertThat(server.call("AUTH", "app", "right")).isEqualTo(Reply.OK);
    }

    @Test
    void plainClientIsClosedAndItsPasswordIsNotLogged() {
        try (Client plain = Client.connect(server.port())) {
            plain.send("AUTH", "hunter2");

            assertThat(plain.readUntilClosed()).doesNotContain("ERR");
        }
        awaitLog(server, "it does not speak TLS");
        assertThat(server.log()).doesNotContain("hunter2", "68756e74657232");
    }

    @Test
    void plainPortCanBeOpenToo() {
        try (PortLease plain = PortLease.acquire()) {
            assertThat(server.call("CONFIG", "SET", "port", plain.port())).isEqualTo(Reply.OK);

            try (Client connection = Client.connect(plain.port())) {
                assertThat(connection.call("SET", "by", "plain")).isEqualTo(Reply.OK);
            }
            assertThat(server.call("GET", "by").text()).isEqualTo("plain");
            server.call("CONFIG", "SET", "port", 0);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"TLSv1.2", "TLSv1.3"})
    void onlyTheListedProtocolIsSpoken(String protocol) throws IOException {
        server.call("CONFIG", "SET", "tls-protocols", protocol);

        try (var socket = (SSLSocket) client.sockets().createSocket(Server.LOOPBACK, server.port())) {
            assertThat(socket.getSession().getProtocol()).isEqualTo(protocol);
        }
        try (var socket = (SSLSocket) client.sockets().createSocket(Server.LOOPBACK, server.port())) {
            socket.setEnabledProtocols(new String[] {protocol.equals("TLSv1.2") ? "TLSv1.3" : "TLSv1.2"});
            assertThatThrownBy(socket::startHandshake).isInstanceOf(IOException.class);
        }
    }

    @Test
    void clientBeyondTheLimitIsToldSo() {
        try (Client first = server.connect()) {
            first.call("CONFIG", "SET", "maxclients", 1);
            try (Client second = server.connect()) {
                assertThat(second.read().text()).isEqualTo("ERR max number of clients reached");
            } finally {
                first.call("CONFIG", "SET", "maxclients", 100);
            }
        }
    }

    @ParameterizedTest
    @Tag("compat")
    @CsvSource({"nio, 1, false, BoringSSL", "epoll, 1, true, the JDK", "epoll, 3, false, BoringSSL"})
    void otherTransportsAndLibrariesServeToo(String transport, int threads, boolean withoutBoringSsl, String library) {
        String value = "0123456789".repeat(500_000);
        try (Server other = Launch.kermes()
                .withTls(client)
                .with("io-transport", transport)
                .with("io-threads", threads)
                .env("JAVA_TOOL_OPTIONS", "-Dio.netty.handler.ssl.noOpenSsl=" + withoutBoringSsl)
                .start()) {
            other.call("SET", "large", value);

            assertThat(other.call("GET", "large").text()).isEqualTo(value);
            awaitLog(other, "through " + library);
        }
    }

    @Test
    @Tag("compat")
    void handshakeThatNeverStartsIsEnded() {
        try (Client silent = Client.connect(server.port())) {
            silent.readUntilClosed();
        }
        awaitLog(server, "handshake timed out");
    }

    private String pingAnonymously() {
        try (Client anonymous = Client.connect(server.port(), client.anonymousSockets())) {
            return anonymous.call("PING").text();
        }
    }

    private static String cli(Credentials shown, String... command) {
        Stream<Object> options = Stream.of(
                "redis-cli",
                "-h",
                Server.HOST,
                "-p",
                server.port(),
                "--tls",
                "--cacert",
                client.authority(),
                "--cert",
                shown.chain(),
                "--key",
                shown.key());
        return Tool.run(Stream.concat(options, Stream.of(command))
                        .map(Object::toString)
                        .toArray(String[]::new))
                .strip();
    }
}
