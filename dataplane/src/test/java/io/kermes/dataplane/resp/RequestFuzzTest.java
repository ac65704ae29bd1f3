package io.kermes.dataplane.resp;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes give the same requests, or the same refusal, whether they arrive at once or one by one. */
final class RequestFuzzTest {
    private static final RequestLimits LIMITS = new RequestLimits(1 << 20, true);

    static Stream<byte[]> requests() {
        return Stream.of(
                        "*2\r\n$3\r\nGET\r\n$10\r\n0123456789\r\n*0\r\n",
                        "set \"a\\x41\\n\" 'b\\'c'\r\nPING\n",
                        "*1\r\n$-1\r\n")
                .map(wire -> wire.getBytes(StandardCharsets.ISO_8859_1));
    }

    @MethodSource("requests")
    @FuzzTest
    void anyBytes(byte @NotNull [] bytes) {
        String wire = new String(bytes, StandardCharsets.ISO_8859_1);
        assertThat(outcome(wire.split(""))).isEqualTo(outcome(wire));
    }

    private static Object outcome(String... pieces) {
        try {
            return RequestParserTest.parse(LIMITS, pieces);
        } catch (ProtocolException refusal) {
            return refusal.getMessage();
        }
    }
}
