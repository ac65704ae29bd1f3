package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.persistence.rdb.Wire.channel;
import static io.kermes.dataplane.persistence.rdb.Wire.file;
import static io.kermes.dataplane.persistence.rdb.Wire.join;
import static io.kermes.dataplane.persistence.rdb.Wire.keyed;
import static io.kermes.dataplane.persistence.rdb.Wire.listpack;
import static io.kermes.dataplane.persistence.rdb.Wire.number;
import static io.kermes.dataplane.persistence.rdb.Wire.payload;
import static io.kermes.dataplane.persistence.rdb.Wire.rawId;
import static io.kermes.dataplane.persistence.rdb.Wire.score;
import static io.kermes.dataplane.persistence.rdb.Wire.string;
import static io.kermes.dataplane.persistence.rdb.Wire.time;
import static io.kermes.dataplane.persistence.rdb.Wire.ziplist;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

final class DamagedRdbTest {
    private static final String VALUE = join(0, string("v"));
    private static final int MUTATIONS_PER_SAMPLE = 100;

    /** The type ReJSON-RL, in version 3. */
    private static final long MODULE_ID = 0x45E25238DF912C03L;

    @AutoClose
    private static final Host HOST = new Host();

    @AfterEach
    void leaksNothing() {
        HOST.clear();
    }

    static Stream<Arguments> damagedValues() {
        String consumer = join(string("c"), time(1));
        String group = join(string("g"), 0, 0, 0, 0, 0);
        return Stream.of(
                arguments("ends too soon", join(0, number(1L << 40))),
                arguments("ends too soon", join(1, number(-1))),
                arguments("over the limit", join(0, 0xC3, 1, number(1L << 31), 0)),
                arguments("compressed string is corrupt", join(0, 0xC3, 2, number(1 << 30), 0, "a")),
                arguments("compressed string is corrupt", join(0, 0xC3, 4, 4, 0, "a", 0x20, 1)),
                arguments("no length starts with", join(0, 0x82)),
                arguments("ReJSON-RL needs a module", join(7, number(MODULE_ID))),
                arguments("type 26 of Redis's format 12 is unknown", join(26, 0)),
                arguments("set has a member twice", join(2, 2, string("1"), 0xC0, 1)),
                arguments("sorted set has a member twice", join(17, listpack("a", 1, "a", 2))),
                arguments("hash has a field twice", join(13, ziplist("a", "b", "a", "c"))),
                arguments("not a number", join(5, 1, string("a"), score(Double.NaN))),
                arguments("not a number", join(17, listpack("a", "nan"))),
                arguments("listpack ends too soon", join(16, listpack("a"))),
                arguments("listpack miscounts", join(20, string(join(9, 0, 0, 0, 2, 0, 1, 1, 0xFF)))),
                arguments(
                        "listpack misstates an element's length", join(20, string(join(9, 0, 0, 0, 1, 0, 1, 2, 0xFF)))),
                arguments("ziplist misstates its size", join(10, string("not a ziplist"))),
                arguments("zipmap ends too soon", join(9, string(join(1, 1, "a", 9, 0, "b", 0xFF)))),
                arguments("intset is out of order", join(11, string(join(2, 0, 0, 0, 2, 0, 0, 0, 3, 0, 3, 0)))),
                arguments("node is of no known kind", join(18, 1, 3, listpack("a"))),
                arguments("expiry time is negative", join(23, listpack("a", "x", -5))),
                arguments("entries are out of order", join(19, 2, Sample.NODE, Sample.NODE)),
                arguments("stream miscounts", join(19, 1, Sample.NODE, 3, 7, 0, 5, 0, 6, 0, 3, 0)),
                arguments("last id is too low", join(19, 1, Sample.NODE, 2, 6, 0, 5, 0, 6, 0, 3, 0)),
                arguments("more entries than were added", join(19, 1, Sample.NODE, 2, 7, 0, 5, 0, 6, 0, 1, 0)),
                arguments("has no fields", join(19, 1, string(rawId(5)), listpack(1, 0, 0, 0, 2, 0, 0, 3))),
                arguments("group twice", join(19, 1, Sample.NODE, Sample.COUNTERS, 2, group, group)),
                arguments("consumer twice", Sample.stream(0, 2, consumer, 0, consumer, 0)),
                arguments("has no consumer", Sample.stream(Sample.PENDING, 0)),
                arguments("not its group's", Sample.stream(0, 1, consumer, Sample.OWNED)),
                arguments(
                        "is another's",
                        Sample.stream(Sample.PENDING, 2, consumer, Sample.OWNED, string("d"), time(1), Sample.OWNED)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void damagedValues(String cause, String value) {
        String file = file(keyed(value));
        assertRefused(cause, file);
        assertThatThrownBy(() -> RdbCheck.runBuildingValues(channel(file), file.length()))
                .hasMessageContaining(cause);

        HOST.ask("SET k kept");
        assertThat(HOST.call("RESTORE", "k", "0", payload(value), "REPLACE")).isEqualTo("-ERR Bad data format");
        assertThat(HOST.ask("GET k")).isEqualTo("kept");
    }

    @Test
    void damagedRecords() {
        assertRefused("at offset 0: this is not an RDB file", "*1\r\n$4\r\nPING\r\n");
        assertRefused("the checksum does not match", file(keyed(VALUE)).replace("\1v", "\1w"));
        assertRefused("at offset 14: the key 'k' is there twice", file(keyed(VALUE), keyed(VALUE)));
        assertRefused("is there twice", file(keyed(VALUE), keyed(join(20, listpack("a")))));
        assertRefused("data for database 2, and only 2 databases", file(Opcode.SELECT_DATABASE, 2));
        assertRefused("ReJSON-RL needs a module", file(Opcode.MODULE_AUX, number(MODULE_ID)));
        assertRefused("in the key '\\x1b[2J\\x0a'", file(2, string("\033[2J\n"), 0x82));
        assertRefused("active times follow no stream", file(Opcode.AUX, string(StreamEncoder.ACTIVE_TIMES_FIELD), 0));
    }

    @Test
    void aLengthTakesNoMemoryBeforeItsBytesArrive() {
        long before = Buffer.totalCapacityBytes();
        String start = join("REDIS0012", keyed(join(0, number(1 << 30), "a few")));
        try (RdbLoader loader = new RdbLoader(channel(start), Long.MAX_VALUE, HOST.keyspace, _ -> {}, Host.AT_START)) {
            assertThatThrownBy(() -> HOST.step(loader)).hasMessageContaining("ends too soon");
            assertThat(Buffer.totalCapacityBytes() - before).isLessThan(1 << 20);
        }
        assertThat(Buffer.totalCapacityBytes()).isEqualTo(before);
    }

    @ParameterizedTest
    @MethodSource("io.kermes.dataplane.persistence.rdb.Sample#all")
    void everyTruncationIsRefused(Sample sample) {
        String file = sample.inFile();
        IntStream.range(0, file.length())
                .forEach(length -> assertThatThrownBy(
                                () -> RdbCheck.run(channel(file.substring(0, length)), Long.MAX_VALUE))
                        .as("cut at %d", length)
                        .hasMessageContaining("ends too soon"));
    }

    @ParameterizedTest
    @MethodSource("io.kermes.dataplane.persistence.rdb.Sample#all")
    void aMutationIsRefusedOrGivesKeysThatWork(Sample sample) {
        for (int seed = 0; seed < MUTATIONS_PER_SAMPLE; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            StringBuilder file = new StringBuilder(file(keyed(sample.value())));
            for (int changes = random.nextInt(1, 3); changes > 0; changes--) {
                int index = random.nextInt(Dialect.HEADER_BYTES, file.length() - Long.BYTES);
                int value = random.nextBoolean() ? random.nextInt(256) : file.charAt(index) + random.nextInt(-1, 2);
                file.setCharAt(index, (char) (value & 0xFF));
            }
            assertThatCode(() -> HOST.loadOrRefuse(file.toString()))
                    .as("seed %d", seed)
                    .doesNotThrowAnyException();
        }
    }

    private static void assertRefused(String cause, String file) {
        assertThatThrownBy(() -> HOST.load(file, Host.AT_START))
                .isInstanceOf(DamagedFileException.class)
                .hasMessageContaining(cause);
        HOST.clear();
    }
}
