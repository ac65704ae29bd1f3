package io.kermes.e2e.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

final class ClientTest {
    @AutoClose
    private static final Server SERVER =
            Launch.redis().with("enable-debug-command", "yes").start();

    @AutoClose
    private final Client client = SERVER.connect();

    @Test
    void anyBytesComeBackUnchanged() {
        List<Reply> replies =
                client.pipeline(List.of(List.of("SET", "k", new byte[] {0, -1, '\r', '\n'}), List.of("GET", "k")));

        assertThat(replies).containsExactly(Reply.OK, Reply.bulk("\0\377\r\n"));
        assertThat(replies.getLast()).hasToString("bulk \"\\x00\\xff\\r\\n\"");
    }

    @ParameterizedTest
    @CsvSource({
        "null, NULL_BULK, NULL",
        "double, BULK, DOUBLE",
        "bignum, BULK, BIG_NUMBER",
        "true, INTEGER, BOOLEAN",
        "verbatim, BULK, VERBATIM",
        "set, ARRAY, SET",
        "map, ARRAY, MAP"
    })
    void replyKeepsItsWireType(String sample, ReplyType inResp2, ReplyType inResp3) {
        assertThat(client.call("DEBUG", "PROTOCOL", sample).type()).isEqualTo(inResp2);
        assertThat(client.call("HELLO", 3).asMap()).containsEntry("proto", Reply.integer(3));
        assertThat(client.call("DEBUG", "PROTOCOL", sample).type()).isEqualTo(inResp3);
    }

    @Test
    void infoIsSplitIntoFields() {
        assertThat(client.fields("INFO")).containsEntry("tcp_port", Integer.toString(SERVER.port()));
    }

    @Test
    void silenceTimesOut() {
        client.send("BLPOP", "nothing", 0);

        assertThatThrownBy(client.timeout(Duration.ofMillis(50))::read)
                .hasCauseInstanceOf(SocketTimeoutException.class);
    }
}
