package io.kermes.dataplane.cluster.migration;

import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReplyScannerTest {
    @Test
    void findsStatusesAndErrorsButNotTheirLookalikesInValuesHoweverTheInputIsSplit() {
        String replies = "+OK\r\n:1\r\n$-1\r\n*2\r\n$10\r\n\r\n+TAKEN\r\n\r\n$0\r\n\r\n-ERR no\r\n";
        for (int split = 0; split <= replies.length(); split++) {
            assertThat(scan(replies.substring(0, split), replies.substring(split)))
                    .containsExactly("+OK", "-ERR no");
        }
    }

    @Test
    void otherProtocolsReadAsErrorsAndLongLinesAreCut() {
        assertThat(scan("HTTP/1.1 400\r\n$x\r\n-" + "e".repeat(5000) + "\r\n"))
                .hasSize(3)
                .allMatch(line -> line.startsWith("-") && line.length() <= ReplyScanner.MAX_LINE_CHARS);
    }

    private static List<String> scan(String... pieces) {
        ReplyScanner scanner = new ReplyScanner();
        List<String> lines = new ArrayList<>();
        for (String piece : pieces) {
            ByteBuf in = Unpooled.wrappedBuffer(piece.getBytes(StandardCharsets.ISO_8859_1));
            for (String line = scanner.next(in); line != null; line = scanner.next(in)) {
                lines.add(line);
            }
        }
        return lines;
    }
}
