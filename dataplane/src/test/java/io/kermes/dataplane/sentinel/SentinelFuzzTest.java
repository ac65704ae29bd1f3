package io.kermes.dataplane.sentinel;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import io.kermes.dataplane.sentinel.protocol.Hello;
import io.kermes.dataplane.sentinel.protocol.Report;
import io.kermes.dataplane.sentinel.protocol.Words;
import io.netty.handler.codec.DecoderException;
import java.nio.charset.StandardCharsets;

/** Whatever a node or a sentinel sends is parsed or refused. */
class SentinelFuzzTest {
    @FuzzTest
    void repliesReportsAndHellos(byte @NotNull [] input) {
        String text = new String(input, StandardCharsets.ISO_8859_1);
        assertThat(Report.parse(text).replicas()).allMatch(replica -> replica.port() > 0);
        Hello hello = Hello.parse(text);
        assertThat(hello == null || Words.isId(hello.id())).isTrue();
        try {
            assertThat(ReplyDecoderTest.decode(text)).hasSizeLessThanOrEqualTo(input.length);
        } catch (DecoderException refusal) {
            assertThat(refusal).hasMessageStartingWith("a reply");
        }
    }
}
