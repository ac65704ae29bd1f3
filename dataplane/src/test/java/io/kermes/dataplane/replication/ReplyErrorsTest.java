package io.kermes.dataplane.replication;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Buffer;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class ReplyErrorsTest {
    @Test
    void findsTheFirstErrorAtAnyDepth() {
        assertThat(first("-ERR alone\r\n")).isEqualTo("-ERR alone");
        assertThat(first("*3\r\n$-1\r\n$0\r\n\r\n-ERR last\r\n")).isEqualTo("-ERR last");
        assertThat(first("*2\r\n*2\r\n:1\r\n-ERR deep\r\n-ERR later\r\n")).isEqualTo("-ERR deep");
    }

    @Test
    void aValueThatLooksLikeAnErrorIsNone() {
        assertThat(first("")).isEmpty();
        assertThat(first("$4\r\n-ERR\r\n")).isEmpty();
        assertThat(first("*3\r\n:-1\r\n*-1\r\n$12\r\n-ERR\r\n-ERR\r\n\r\n")).isEmpty();
    }

    private static String first(String text) {
        try (Buffer reply = new Buffer()) {
            reply.put(text);
            return Objects.toString(ReplyErrors.first(reply), "");
        }
    }
}
