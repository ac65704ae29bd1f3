package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Odd and broken requests get the very bytes that Redis sends. */
final class ProtocolTest {
    private static final String OVERLONG = "1".repeat(64 * 1024 + 1);

    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    static Stream<Named<String>> malformedRequests() {
        return printable(
                "*x\r\n",
                "*\r\n",
                "*+1\r\n",
                "*01\r\n",
                "* 1\r\n",
                "*1.5\r\n",
                "*2147483648\r\n",
                "*99999999999999999999\r\n",
                "*" + OVERLONG,
                "*1\r\nPING\r\n",
                "*1\r\n:1\r\n",
                "*1\r\n*1\r\n",
                "*1\r\n\r\n",
                "*1\r\n\377\r\n",
                "*1\r\n$\r\n",
                "*1\r\n$x\r\n",
                "*1\r\n$-1\r\n",
                "*1\r\n$04\r\nPING\r\n",
                "*1\r\n$536870913\r\n",
                "*1\r\n$99999999999999999999\r\n",
                "*1\r\n$" + OVERLONG,
                "*2\r\n$4\r\nECHO\r\n+text\r\n",
                "ECHO \"open\r\n",
                "ECHO 'open\r\n",
                "ECHO \"closed\"late\r\n",
                "ECHO 'closed'late\r\n",
                "ECHO \"escaped\\\"\r\n",
                OVERLONG,
                "SET before 1\r\nGET before\r\n*x\r\nPING\r\n");
    }

    static Stream<Named<String>> unusualRequests() {
        return printable(
                "PING\r\n",
                "ping\n",
                "\r\n\n \t \r\nPING\r\n",
                "  ECHO \t spaced  \r\n",
                "ECHO \"\"\r\n",
                "ECHO \"two words\"\r\n",
                "ECHO \"\\x00\\xfF\\xzz\\n\\r\\t\\b\\a\\\\\\\"\\q\"\r\n",
                "ECHO 'it\\'s \\n plain'\r\n",
                "ECHO half\"way in\"\r\n",
                "ECHO \377\200\r\n",
                "ECHO " + "x".repeat(60_000) + "\r\n",
                "ECHO too many\r\n",
                "$4\r\nPING\r\n",
                "+PING\r\n",
                "NOSUCH\r\n",
                "NOSUCH a \"b\\r\\nc\" " + "d".repeat(200) + " e\r\n",
                "N".repeat(200) + "\r\n",
                "CLIENT NOSUCH\r\n",
                "*0\r\n*-1\r\n*-5\r\nPING\r\n",
                "*1\r\n$0\r\n\r\n",
                "*1\r\n$4\r\nPINGxx",
                "*2\r\n$4\r\nECHO\r\n$4\r\n\r\n\0\377\r\n",
                "PING\r\n*1\r\n$4\r\nPING\r\nPING\n",
                "QUIT\r\nPING\r\n");
    }

    @ParameterizedTest
    @MethodSource("malformedRequests")
    void malformedRequestCostsOnlyItsOwnConnection(String request) {
        try (Client bystander = KERMES.connect()) {
            bystander.sendRaw("*2\r\n$4\r\nECHO\r\n$5\r\nwh");

            assertThat(answer(KERMES, request)).contains("-ERR Protocol error").isEqualTo(answer(REDIS, request));

            bystander.sendRaw("ole\r\n");
            assertThat(bystander.read()).isEqualTo(Reply.bulk("whole"));
        }
    }

    @ParameterizedTest
    @MethodSource("unusualRequests")
    void unusualRequestIsAnsweredAsByRedis(String request) {
        String session = request + "QUIT\r\n";

        assertThat(answer(KERMES, session)).endsWith("+OK\r\n").isEqualTo(answer(REDIS, session));
    }

    @Test
    void nothingRunsAfterAMalformedRequest() {
        answer(KERMES, "SET early 1\r\n*x\r\nSET late 1\r\n");

        assertThat(KERMES.call("MGET", "early", "late")).isEqualTo(Reply.array(Reply.bulk("1"), Reply.NULL_BULK));
    }

    @Test
    void clientWithoutThePasswordCannotSendLargeRequests() {
        try (Server kermes = Launch.kermes().with("requirepass", "secret").start();
                Server redis = Launch.redis().with("requirepass", "secret").start()) {
            assertThat(Stream.of("*11\r\n", "*1\r\n$16385\r\n", "GET k\r\nQUIT\r\n"))
                    .allSatisfy(request -> assertThat(answer(kermes, request)).isEqualTo(answer(redis, request)));
        }
    }

    private static String answer(Server server, String request) {
        try (Client client = server.connect().timeout(Duration.ofSeconds(15))) {
            client.sendRaw(request);
            return client.readUntilClosed();
        }
    }

    private static Stream<Named<String>> printable(String... requests) {
        return Stream.of(requests).map(request -> named(Bytes.quote(request), request));
    }
}
