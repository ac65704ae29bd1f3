package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.abort;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways to serve sockets, of which every other test uses only the default. */
@ParameterizedClass
@CsvSource({"epoll, 1", "nio, 1", "io-uring, 1", "epoll, 3", "nio, 2", "io-uring, 2"})
final class TransportTest {
    private static final String LARGE = "v".repeat(1 << 20);

    private static Server kermes;

    @Parameter(0)
    String transport;

    @Parameter(1)
    int threads;

    @BeforeParameterizedClassInvocation
    static void startOrSkip(String transport, int threads) {
        try {
            kermes = Launch.kermes()
                    .with("io-transport", transport)
                    .with("io-threads", threads)
                    .start();
        } catch (IllegalStateException refusal) {
            assertThat(refusal).hasMessageContaining("is not available on this system");
            abort(transport + " is not available here");
        }
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        if (kermes != null) {
            kermes.close();
            kermes = null;
        }
    }

    @Test
    void servesPipelinesOfLargeValues() {
        try (Client client = kermes.connect()) {
            assertThat(client.fields("INFO", "server"))
                    .containsEntry("multiplexing_api", transport.replace('-', '_'))
                    .containsEntry("io_threads_active", threads > 1 ? "1" : "0");
            assertThat(client.pipeline(List.of(List.of("SET", "k", LARGE), List.of("GET", "k"), List.of("GET", "k"))))
                    .containsExactly(Reply.OK, Reply.bulk(LARGE), Reply.bulk(LARGE));
        }
    }

    @Test
    void clientThatHasShutItsSideGetsEveryReply() throws IOException {
        int echoes = 12;
        try (Socket socket = new Socket()) {
            // The server must run out of room again and again.
            socket.setReceiveBufferSize(8192);
            socket.connect(new InetSocketAddress(Server.LOOPBACK, kermes.port()));
            socket.setSoTimeout(60_000);
            for (int echo = 0; echo < echoes; echo++) {
                socket.getOutputStream().write(Client.encode(List.of("ECHO", LARGE)));
            }
            socket.shutdownOutput();

            String reply = "$" + LARGE.length() + "\r\n" + LARGE + "\r\n";
            assertThat(socket.getInputStream().readAllBytes())
                    .hasSize(reply.length() * echoes)
                    .isEqualTo(Bytes.of(reply.repeat(echoes)));
        }
    }

    @Test
    void busyScriptCanBeKilledByANewClient() {
        kermes.call("CONFIG", "SET", "busy-reply-threshold", 10);
        try (Client runner = kermes.connect()) {
            runner.send("EVAL", "while true do end", 0);

            await().until(() -> kermes.call("SCRIPT", "KILL").equals(Reply.OK));

            assertThat(runner.read().text()).contains("killed");
        }
    }

    @Test
    void clientBeyondTheLimitIsToldSo() {
        try (Client admitted = kermes.connect()) {
            admitted.call("CONFIG", "SET", "maxclients", 1);
            try (Client extra = Client.connect(kermes.port())) {
                assertThat(extra.readUntilClosed()).isEqualTo("-ERR max number of clients reached\r\n");
            } finally {
                admitted.call("CONFIG", "SET", "maxclients", 100);
            }
        }
    }
}
