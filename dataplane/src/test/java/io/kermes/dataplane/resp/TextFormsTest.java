package io.kermes.dataplane.resp;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Scratch;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextFormsTest {
    @Property(seed = "1")
    void integersSurviveARoundTrip(@ForAll long value) {
        try (Scratch scratch = new Scratch()) {
            assertThat(scratch.of(value).toString()).isEqualTo(Long.toString(value));
            assertThat(Integers.parse(scratch.of(value), ~value)).isEqualTo(value);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 9, 10, 99, 100, 1_234_567})
    void anArrayCanBeCountedAfterItsItems(int count) {
        try (Buffer out = new Buffer()) {
            RespWriter writer = new RespWriter(out);
            writer.ok();
            long mark = writer.mark();
            writer.array(0);
            writer.bulk("item");

            writer.recount(mark, count);

            assertThat(out.slice(0, (int) out.size())).hasToString("+OK\r\n*" + count + "\r\n$4\r\nitem\r\n");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "-",
                "-0",
                "00",
                "01",
                "+1",
                " 1",
                "1 ",
                "1.0",
                "9223372036854775808",
                "-9223372036854775809",
                "18446744073709551617"
            })
    void onlyTheCanonicalFormIsAnInteger(String text) {
        try (Scratch scratch = new Scratch()) {
            assertThat(Integers.isInteger(scratch.of(text))).isFalse();
        }
    }

    /** The sums are what INCRBYFLOAT gives in Redis on x86-64. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 0.2, 0.3",
        "10.5, -10.5, 0",
        "5.0e3, 200, 5200",
        "0x1p4, .5, 16.5",
        "1e-30, 0, 0",
        "17179869184, 1.5, 17179869185.5"
    })
    void longDoublesAddAsInRedis(String left, String right, String sum) {
        assertThat(LongDouble.parse(left).plus(LongDouble.parse(right))).hasToString(sum);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " 1", "1 ", ".", "1e", "nan", "1e5000", "1e-5000", "1e99999999999"})
    void someTextIsNoLongDouble(String text) {
        assertThat(LongDouble.parse(text)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "h?llo, hello, true",
        "h*llo, hllo, true",
        "h*l*o, hello!, false",
        "h[a-e]llo, hello, true",
        "h[e-a]llo, hallo, true",
        "h[^e]llo, hello, false",
        "\\*, *, true",
        "\\*, a, false",
        "[\\]], ], true",
        "[ab, b, true",
        "**, '', false",
        "*, '', true"
    })
    void globsMatchAsInRedis(String pattern, String text, boolean matches) {
        assertThat(Glob.matches(pattern, text)).isEqualTo(matches);
    }

    @Test
    void manyStarsDoNotMultiplyTheWork() {
        assertThat(Glob.matches("a*".repeat(500) + "b", "a".repeat(2000))).isFalse();
    }

    @Test
    void aLineBreakInAnErrorCannotForgeAReply() {
        try (Buffer buffer = new Buffer()) {
            new RespWriter(buffer).error("ERR a\r\n+OK");
            assertThat(buffer.slice(0, (int) buffer.size()).toString()).isEqualTo("-ERR a  +OK\r\n");
        }
    }
}
