package io.kermes.dataplane.sentinel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.dataplane.sentinel.protocol.Reply;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReplyDecoderTest {
    @Test
    void repliesSurviveASplitAtEveryByte() {
        String input = "+OK\r\n-NO\r\n*3\r\n:1\r\n$2\r\n\r\n\r\n*1\r\n$-1\r\n";
        for (int cut = 0; cut <= input.length(); cut++) {
            assertThat(decode(input.substring(0, cut), input.substring(cut)))
                    .containsExactly(
                            Reply.of("OK"),
                            Reply.error("NO"),
                            Reply.of(List.of(Reply.of("1"), Reply.of("\r\n"), Reply.of(List.of(Reply.of(""))))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"\r\n", "HTTP/1.1\r\n", "$x\r\n", "$9999999\r\n", "*99999\r\n", "*1\r\n*1\r\n*1\r\n*1\r\n*1\r\n"
            })
    void whatIsNoReplyIsRefused(String input) {
        assertThatThrownBy(() -> decode(input)).isInstanceOf(DecoderException.class);
    }

    @Test
    void anEndlessLineIsRefused() {
        assertThatThrownBy(() -> decode("+" + "x".repeat(ReplyDecoder.MAX_REPLY_BYTES)))
                .hasMessageContaining("longer than");
    }

    static List<Reply> decode(String... pieces) {
        EmbeddedChannel channel = new EmbeddedChannel(new ReplyDecoder());
        Stream.of(pieces)
                .forEach(piece -> channel.writeInbound(Unpooled.copiedBuffer(piece, StandardCharsets.ISO_8859_1)));
        return channel.inboundMessages().stream().map(Reply.class::cast).toList();
    }
}
