package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.persistence.rdb.Wire.file;
import static io.kermes.dataplane.persistence.rdb.Wire.join;
import static io.kermes.dataplane.persistence.rdb.Wire.keyed;
import static io.kermes.dataplane.persistence.rdb.Wire.listpack;
import static io.kermes.dataplane.persistence.rdb.Wire.littleEndian;
import static io.kermes.dataplane.persistence.rdb.Wire.number;
import static io.kermes.dataplane.persistence.rdb.Wire.rawId;
import static io.kermes.dataplane.persistence.rdb.Wire.score;
import static io.kermes.dataplane.persistence.rdb.Wire.string;
import static io.kermes.dataplane.persistence.rdb.Wire.time;
import static io.kermes.dataplane.persistence.rdb.Wire.ziplist;

import java.util.List;

/** A small value in each of Redis's encodings, with a request that reads it from the key {@code k} and the words of the reply. */
record Sample(String value, String request, String reply) {
    static final long LATER_MS = 9_000_000;
    private static final String LIST = "LRANGE k 0 -1";
    private static final String SET = "SORT k ALPHA";
    private static final String SCORES = "ZRANGE k 0 -1 WITHSCORES";
    private static final String HASH = "HGETALL k";
    private static final String TIMES = "HPEXPIRETIME k FIELDS 2 a b";

    /** Entry 5-0 shares its names, 6-0 is deleted, and 7-0 has its own. */
    static final String NODE =
            string(rawId(5)) + listpack(2, 1, 1, "f", 0, 2, 0, 0, "v", 4, 3, 1, 0, "w", 4, 0, 2, 0, 1, "g", "x", 6);

    /** The length; the last, first and highest deleted ids; the entries added. */
    static final String COUNTERS = join(2, 7, 0, 5, 0, 6, 0, 3);

    static final String PENDING = join(1, rawId(5), time(900), 4);
    static final String OWNED = join(1, rawId(5));
    static final String STREAM_2 = stream(PENDING, 1, string("c"), time(800), OWNED);

    /** A stream whose one group has these pending entries and consumers. */
    static String stream(Object... group) {
        return join(19, 1, NODE, COUNTERS, 1, string("g"), 5, 0, 1, join(group));
    }

    static List<Sample> all() {
        return List.of(
                new Sample(join(0, string("text")), "GET k", "text"),
                new Sample(join(0, 0xC1, littleEndian(-300, 2)), "GET k", "-300"),
                new Sample(join(0, 0xC3, 6, 14, 1, "ab", 0xE0, 3, 1), "GET k", "ab".repeat(7)),
                new Sample(join(1, 2, string("a"), 0xC0, 7), LIST, "a 7"),
                new Sample(join(2, 2, string("b"), string("a")), SET, "a b"),
                new Sample(join(3, 2, string("a"), 254, string("b"), string("1.5")), SCORES, "b 1.5 a inf"),
                new Sample(join(4, 1, string("a"), string("b")), HASH, "a b"),
                new Sample(join(5, 2, string("a"), score(2), string("b"), score(-0.25)), SCORES, "b -0.25 a 2"),
                new Sample(join(9, string(join(1, 1, "a", 1, 2, "b??", 0xFF))), HASH, "a b"),
                new Sample(join(10, ziplist("a", "b")), LIST, "a b"),
                new Sample(join(11, string(join(2, 0, 0, 0, 2, 0, 0, 0, 0xFF, 0xFF, 3, 0))), SET, "-1 3"),
                new Sample(join(12, ziplist("a", "1", "b", "2.5")), SCORES, "a 1 b 2.5"),
                new Sample(join(13, ziplist("a", "b")), HASH, "a b"),
                new Sample(join(14, 3, ziplist("a"), ziplist(), ziplist("b", "c")), LIST, "a b c"),
                new Sample(
                        join(15, 1, NODE, 2, 7, 0, 1, string("g"), 5, 0, PENDING, 1, string("c"), time(800), OWNED),
                        "XINFO GROUPS k",
                        "name g consumers 1 pending 1 last-delivered-id 5-0 entries-read 1 lag 1"),
                new Sample(join(16, listpack("a", 1)), HASH, "a 1"),
                new Sample(join(17, listpack("a", 1, "b", "2.5")), SCORES, "a 1 b 2.5"),
                new Sample(join(18, 2, 2, listpack("a", -1), 1, string("b")), LIST, "a -1 b"),
                new Sample(STREAM_2, "XRANGE k - +", "5-0 f v 7-0 g x"),
                new Sample(join(20, listpack("b", "a")), SET, "a b"),
                new Sample(
                        join(
                                21,
                                1,
                                NODE,
                                COUNTERS,
                                1,
                                string("g"),
                                5,
                                0,
                                1,
                                PENDING,
                                1,
                                string("c"),
                                time(800),
                                time(700),
                                OWNED),
                        "XINFO CONSUMERS k g",
                        "name c pending 1 idle 999200 inactive 999300"),
                new Sample(
                        join(22, 2, number(LATER_MS), string("a"), string("x"), 0, string("b"), string("y")),
                        TIMES,
                        "9000000 -1"),
                new Sample(join(23, listpack("a", "x", LATER_MS, "b", "y", 0)), TIMES, "9000000 -1"),
                new Sample(
                        join(24, time(LATER_MS), 2, 6, string("a"), string("x"), 0, string("b"), string("y")),
                        TIMES,
                        "9000005 -1"),
                new Sample(join(25, time(LATER_MS), listpack("a", "x", LATER_MS, "b", "y", 0)), TIMES, "9000000 -1"));
    }

    /** With every kind of record that describes a key. */
    String inFile() {
        return file(
                Opcode.AUX,
                string("a"),
                string("b"),
                Opcode.SELECT_DATABASE,
                0,
                Opcode.RESIZE_DATABASE,
                1,
                1,
                Opcode.EXPIRY_MS,
                time(LATER_MS),
                Opcode.IDLE,
                9,
                keyed(value));
    }

    @Override
    public String toString() {
        return "type " + (int) value.charAt(0);
    }
}
