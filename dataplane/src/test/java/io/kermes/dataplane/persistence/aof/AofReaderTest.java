package io.kermes.dataplane.persistence.aof;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.resp.Arguments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AofReaderTest {
    private static final List<String> SET = List.of("SET", "k", "v");
    private static final String ONE_SET = Reading.encode(SET);
    private static final String MULTI = Reading.encode(List.of("multi"));
    private static final String EXEC = Reading.encode(List.of("EXEC"));

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void fileCutAtAnyByteGivesItsWholeUnits(long seed) throws IOException {
        Random random = new Random(seed);
        String file = "";
        List<List<String>> commands = new ArrayList<>();
        for (int units = 0; units < 8; units++) {
            Reading beforeUnit = new Reading(List.copyOf(commands), file.length(), true);
            String unit = randomUnit(random, commands);
            for (int cut = 0; cut < unit.length(); cut++) {
                String torn = file + unit.substring(0, cut);
                if (cut > 0) {
                    assertThat(Reading.of(torn)).as("cut at %d", torn.length()).isEqualTo(beforeUnit);
                }
                assertThat(Reading.of(torn + "\0".repeat(1 + random.nextInt(64))))
                        .as("zeros from %d", torn.length())
                        .isEqualTo(beforeUnit);
            }
            file += unit;
            assertThat(Reading.of(file)).isEqualTo(new Reading(commands, file.length(), false));
        }
    }

    @Test
    void largeTransactionIsGivenWholeOrNotAtAll() throws IOException {
        List<String> manyWords = Collections.nCopies(100, "w".repeat(3000));
        String open = ONE_SET + MULTI + ONE_SET.repeat(10_000) + Reading.encode(manyWords);

        assertThat(Reading.of(open)).isEqualTo(new Reading(List.of(SET), ONE_SET.length(), true));
        assertThat(Reading.of(open + EXEC).commands()).hasSize(10_002).endsWith(SET, manyWords);
    }

    @Test
    void offsetsCountThePreamble() throws IOException {
        assertThat(Reading.of("REDIS" + ONE_SET + "*", 5))
                .isEqualTo(new Reading(List.of(SET), 5 + ONE_SET.length(), true));
        assertThatThrownBy(() -> Reading.of("REDIS!", 5)).hasMessageStartingWith("at offset 5:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            SET k v~                 | 0  | expected '*' to start a command, found the byte 0x53
            *0~                      | 0  | a command has no words
            *-1~                     | 1  | expected a length, found the byte 0x2d
            *1x~                     | 2  | expected CRLF after a length, found the byte 0x78
            *1~:1~                   | 4  | expected '$' to start a word, found the byte 0x3a
            *1~$2147483648~          | 5  | a length is too large
            *1~$1~ab~                | 9  | expected CRLF after a word of the stated length, found the byte 0x62
            *1~$4~exec~              | 0  | EXEC has no MULTI before it
            *1~$5~MULTI~*1~$5~MULTI~ | 15 | MULTI is inside a transaction
            """)
    void damageIsRefusedByOffsetAndCause(String lines, int offset, String cause) {
        assertThatThrownBy(() -> Reading.of(ONE_SET + lines.replace("~", "\r\n") + ONE_SET))
                .isInstanceOf(DamagedFileException.class)
                .hasMessage("at offset " + (ONE_SET.length() + offset) + ": " + cause);
    }

    @Test
    void zerosWithDataAfterThemAreDamage() {
        assertThatThrownBy(() -> Reading.of(ONE_SET + "\0".repeat(300_000) + ONE_SET))
                .hasMessageStartingWith("at offset " + ONE_SET.length() + ":");
    }

    @Test
    void lengthPastTheEndOfTheFileReadsNothingMore() throws IOException {
        // The channel has far less than the stated size, so reading on would fail.
        InputStream head = new ByteArrayInputStream("*1\r\n$2000000000\r\n".getBytes(StandardCharsets.ISO_8859_1));
        try (AofReader reader = new AofReader(Channels.newChannel(head), 0, 1_000_000_000);
                Arguments words = new Arguments()) {
            assertThat(reader.next(words)).isFalse();
            assertThat(reader.isTruncated()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource({"REDIS0011, true", "VALKEY080, true", "REDI, false", "*2, false"})
    void preambleIsKnownByItsMagic(String start, boolean isRdb) {
        ByteBuffer bytes = StandardCharsets.ISO_8859_1.encode(start);

        assertThat(AofReader.startsWithRdb(bytes)).isEqualTo(isRdb);
        assertThat(bytes.position()).isZero();
    }

    private static String randomUnit(Random random, List<List<String>> commands) {
        return switch (random.nextInt(3)) {
            case 0 -> "#TS:" + random.nextInt(1000) + "\r\n";
            case 1 -> randomCommand(random, commands);
            default -> MULTI + randomCommand(random, commands) + "#\r\n" + randomCommand(random, commands) + EXEC;
        };
    }

    private static String randomCommand(Random random, List<List<String>> commands) {
        List<String> awkward = List.of("", "\0\0", "\r\n", "\u00ff#", "exec", EXEC);
        List<String> words = new ArrayList<>(List.of("RPUSH"));
        random.ints(random.nextInt(4), 0, awkward.size()).forEach(index -> words.add(awkward.get(index)));
        commands.add(words);
        return Reading.encode(words);
    }
}
