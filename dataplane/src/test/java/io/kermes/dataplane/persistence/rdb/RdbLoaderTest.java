package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.persistence.rdb.Wire.channel;
import static io.kermes.dataplane.persistence.rdb.Wire.file;
import static io.kermes.dataplane.persistence.rdb.Wire.join;
import static io.kermes.dataplane.persistence.rdb.Wire.keyed;
import static io.kermes.dataplane.persistence.rdb.Wire.listpack;
import static io.kermes.dataplane.persistence.rdb.Wire.littleEndian;
import static io.kermes.dataplane.persistence.rdb.Wire.number;
import static io.kermes.dataplane.persistence.rdb.Wire.payload;
import static io.kermes.dataplane.persistence.rdb.Wire.string;
import static io.kermes.dataplane.persistence.rdb.Wire.summed;
import static io.kermes.dataplane.persistence.rdb.Wire.time;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.keyspace.KeyListener;
import io.kermes.dataplane.memory.Slice;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

final class RdbLoaderTest {
    private static final String VALUE = join(0, string("v"));

    @AutoClose
    private final Host host = new Host();

    @ParameterizedTest
    @MethodSource("io.kermes.dataplane.persistence.rdb.Sample#all")
    void everyEncodingLoadsAndRestores(Sample sample) throws IOException {
        host.load(sample.inFile(), Host.AT_START);
        assertThat(host.ask(sample.request())).isEqualTo(sample.reply());
        assertThat(host.ask("PEXPIRETIME k")).isEqualTo("9000000");

        assertThat(host.call("RESTORE", "k", "0", payload(sample.value()), "REPLACE"))
                .isEqualTo("OK");
        assertThat(host.ask(sample.request())).isEqualTo(sample.reply());
        host.exerciseAndClear();
    }

    @Test
    void theVendorDecidesWhatACodeMeansAndALaterVersionLoads() throws IOException {
        String hash = keyed(join(22, 1, string("a"), string("x"), time(Sample.LATER_MS)));
        host.load(
                summed(join("VALKEY081", Opcode.SLOT_IMPORT, string("job"), 1, 3, 9, hash, Opcode.END)), Host.AT_START);
        assertThat(host.ask("HPEXPIRETIME k FIELDS 1 a")).isEqualTo("9000000");

        host.clear();
        assertThat(host.load(
                                summed(join("REDIS0014", Opcode.SLOT_INFO, 1, 1, 0, keyed(VALUE), Opcode.END)),
                                Host.AT_START)
                        .version())
                .isEqualTo(14);
        assertThat(host.ask("GET k")).isEqualTo("v");
    }

    @Test
    void offsetEndsWhereTheFileDoes() throws IOException {
        String file = file(
                Opcode.AUX,
                string("ctime"),
                0xC0,
                5,
                Opcode.FUNCTION,
                string("code"),
                Opcode.SELECT_DATABASE,
                1,
                Opcode.EXPIRY_SECONDS,
                littleEndian(5000, 4),
                keyed(VALUE));
        RdbLoader loader = host.load(file + "*1\r\n", Host.AT_START);

        assertThat(loader.offset()).isEqualTo(file.length());
        assertThat(loader.aux()).isEqualTo(Map.of("ctime", "5"));
        assertThat(host.libraries).containsExactly("code");
        assertThat(host.keyspace.database(1).randomEntry().expiresAtMs()).isEqualTo(5_000_000);
        assertThat(RdbCheck.run(channel(file + "*1\r\n"), Long.MAX_VALUE))
                .isEqualTo(new RdbCheck.Summary(12, Map.of("ctime", "5"), 1, 1, 1, file.length()));
    }

    @Test
    void whatHasExpiredIsLeftOutUnlessItIsToBeKept() throws IOException {
        String past = join(Opcode.EXPIRY_MS, time(5));
        String file = file(
                past,
                0,
                string("string"),
                string("v"),
                past,
                20,
                string("set"),
                listpack("a"),
                23,
                string("gone"),
                listpack("a", "x", 5),
                keyed(join(23, listpack("a", "x", 5, "b", "y", 0))));

        RdbLoader loader = host.load(file, Host.AT_START);
        assertThat(List.of(loader.keysLoaded(), loader.keysExpired())).containsExactly(1L, 2L);
        assertThat(host.ask("DBSIZE\nPTTL k\nHGETALL k")).isEqualTo("1 -1 b y");

        host.clear();
        host.load(file, Host.UNCHECKED);
        assertThat(host.ask("DBSIZE")).isEqualTo("4");
        host.server.finishChores();
        assertThat(host.ask("KEYS *\nHGETALL k")).isEqualTo("k b y");
    }

    @Test
    void emptyCollectionsAreSkipped() throws IOException {
        host.load(
                file(keyed(join(1, 0)), keyed(join(16, listpack())), keyed(join(18, 1, 2, listpack()))), Host.AT_START);
        assertThat(host.ask("DBSIZE")).isEqualTo("0");
    }

    @Test
    void idleTimeOrFrequencyIsKeptAsThePolicyAsks() throws IOException {
        String file = file(Opcode.IDLE, 60, Opcode.FREQUENCY, 200, keyed(VALUE), 0, string("fresh"), string("v"));
        host.load(file, Host.AT_START);
        assertThat(host.ask("OBJECT IDLETIME k\nOBJECT IDLETIME fresh")).isEqualTo("60 0");

        host.clear();
        host.keyspace.accessClock().configure(true, 10, 1);
        host.load(file, Host.AT_START);
        assertThat(host.ask("OBJECT FREQ k\nOBJECT FREQ fresh")).isEqualTo("200 5");
    }

    @Test
    void activeTimesFollowTheirStream() throws IOException {
        String times = join(Opcode.AUX, string(StreamEncoder.ACTIVE_TIMES_FIELD), string(time(-1)));
        host.load(file(0, string("waiting"), string("v"), keyed(Sample.STREAM_2), times), Host.AT_START);
        assertThat(host.ask("XINFO CONSUMERS k g")).endsWith("idle 999200 inactive -1");

        host.clear();
        assertThat(host.load(file(Opcode.EXPIRY_MS, time(5), keyed(Sample.STREAM_2), times), Host.AT_START)
                        .keysExpired())
                .isOne();
    }

    @Test
    void nobodyHearsOfALoad() throws IOException {
        List<Object> heard = new ArrayList<>();
        host.keyspace.changes().subscribe(heard::add);
        host.keyspace
                .listeners()
                .setListening(
                        new KeyListener() {
                            @Override
                            public void keyChanged(Database database, Slice key, EventClass eventClass, String event) {
                                heard.add(event);
                            }

                            @Override
                            public void keyAdded(Database database, Slice key) {
                                heard.add(key);
                            }
                        },
                        true);

        host.load(file(keyed(VALUE), 20, string("set"), listpack("a")), Host.AT_START);
        assertThat(heard).isEmpty();
    }

    @Test
    void keysAndHugeCollectionsSpanSteps() throws IOException {
        int count = 10_000;
        String keys = IntStream.range(0, count)
                .mapToObj(n -> join(Opcode.EXPIRY_MS, time(Sample.LATER_MS + n), 0, string("k" + n), string("v" + n)))
                .collect(Collectors.joining());
        String members =
                IntStream.range(0, count).mapToObj(n -> string("m" + n)).collect(Collectors.joining());
        String set = keyed(join(2, number(count), members));

        try (RdbLoader abandoned = host.open(file(set), Host.AT_START)) {
            assertThat(host.step(abandoned)).isTrue();
            assertThat(abandoned.keysLoaded()).isZero();
        }
        host.clear();

        host.load(file(keys, set), Host.AT_START);
        assertThat(host.ask("SCARD k\nOBJECT ENCODING k")).isEqualTo(count + " hashtable");
        IntStream.range(0, count)
                .forEach(n -> assertThat(host.server.run("PEXPIRETIME k" + n))
                        .isEqualTo(":" + (Sample.LATER_MS + n) + "\r\n"));
    }

    @Test
    void restoreEntersTheChangeStreamWithAnAbsoluteTime() {
        List<String> effects = new ArrayList<>();
        host.keyspace.changes().subscribe(batch -> effects.add(batch.command(0).toString()));

        host.call("RESTORE-ASKING", "k", "500", payload(VALUE), "IDLETIME", "7");
        host.call("RESTORE", "k", "5", payload(VALUE), "ABSTTL", "REPLACE");
        host.call("RESTORE", "k", "5", payload(VALUE), "ABSTTL");

        assertThat(effects).hasSize(2);
        assertThat(effects.getFirst()).containsSubsequence("RESTORE\r\n", "1000500", "IDLETIME", "ABSTTL");
        assertThat(effects.getLast()).containsSubsequence("DEL", "k");
    }
}
