package io.kermes.dataplane.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.keyspace.ChangeConsumer;
import io.kermes.dataplane.keyspace.EntryCommands;
import io.kermes.dataplane.keyspace.Snapshot;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What slot migration relies on: a key's commands rebuild it, and the change stream keeps the copy equal. */
class RebuildTest {
    @AutoClose
    private final LocalServer source = new LocalServer();

    @AutoClose
    private final LocalServer copy = new LocalServer();

    /** In {@code fill}, # stands for each number of a few, and then of many. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            APPEND k #                                | SETBIT k 9 1; INCRBYFLOAT n 0.1    | GET k; GET n
            RPUSH k e#                                | BLPOP k 0; BLMOVE k k LEFT RIGHT 0 | LRANGE k 0 -1
            SADD k #                                  | SPOP k; SPOP k 200                 | SORT k
            SADD k m#                                 | SPOP k 2; SORT k BY x STORE l      | SORT k ALPHA; LRANGE l 0 -1
            ZADD k #.5 m#                             | BZPOPMAX k 0; ZMPOP 1 k MIN        | ZRANGE k 0 -1 WITHSCORES
            HSET k f# #; HEXPIRE k 9# FIELDS 1 f#     | HINCRBYFLOAT k f1 0.1              | HLEN k; HMGET k f1 f4; HPEXPIRETIME k FIELDS 3 f1 f4 f600
            XADD k * f #; XADD k MAXLEN ~ 300 * g #   | XADD k MAXLEN ~ 150 * f v          | XRANGE k - +
            """)
    void aCopyEqualsItsSource(String fill, String changes, String reads) {
        for (int size : new int[] {5, 700}) {
            Stream.of(source, copy).forEach(server -> server.run("FLUSHALL"));
            IntStream.range(0, size).forEach(i -> runAll(source, fill.replace("#", Integer.toString(i))));
            source.run("EXPIRE k 1000000");
            copyWhile(() -> runAll(source, changes));

            assertThat(runAll(copy, reads + "; PEXPIRETIME k")).isEqualTo(runAll(source, reads + "; PEXPIRETIME k"));
        }
    }

    /** The copy's clock is behind. Consumers' own times are left out, since no command can set them. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "XTRIM k MAXLEN ~ 150",
                "XDEL k 1-1 7-1 300-1; XTRIM k MINID 4",
                "XTRIM k MAXLEN 0; XSETID k 0-0",
                "XTRIM k MAXLEN 0; XSETID k 2-0; XADD k 3-0 a b",
                "XGROUP DESTROY k g; XGROUP DESTROY k h; XTRIM k MAXLEN 0",
                "XGROUP CREATE k new $; XGROUP CREATECONSUMER k new idle; XGROUP DELCONSUMER k g bob",
                "XREADGROUP GROUP h eve NOACK COUNT 3 STREAMS k >; XREADGROUP GROUP g ann STREAMS k 0; XACK k g 2-1",
                "XDEL k 2-1; XAUTOCLAIM k g eve 5 - COUNT 7; XCLAIM k h eve 0 299-1 IDLE 3 FORCE LASTID 290"
            })
    void aStreamKeepsItsGroupsThroughBothSnapshotAndEffects(String changes) {
        copy.client.setTrusted(true);
        source.nowMs += 5000;
        for (boolean afterTheCut : new boolean[] {false, true}) {
            Stream.of(source, copy).forEach(server -> server.run("FLUSHALL"));
            IntStream.rangeClosed(1, 300).forEach(i -> runAll(source, "XADD k " + i + "-1 f" + i % 3 + " v"));
            runAll(
                    source,
                    "XGROUP CREATE k g 0; XREADGROUP GROUP g ann COUNT 5 STREAMS k >; XREADGROUP GROUP g bob STREAMS k >");
            runAll(source, "XGROUP CREATE k h 0; XREADGROUP GROUP h ann COUNT 9 STREAMS k >");
            source.nowMs += 10;
            runAll(source, afterTheCut ? "XLEN k" : changes);
            copyWhile(() -> runAll(source, afterTheCut ? changes : "XLEN k"));
            assertThat(describeStream(copy)).isEqualTo(describeStream(source));
        }
    }

    private static String describeStream(LocalServer server) {
        return runAll(server, "XINFO STREAM k FULL COUNT 0")
                .getFirst()
                .replaceAll("(-time|radix-tree-\\w+)\r\n:-?\\d+", "$1");
    }

    private void copyWhile(Runnable changes) {
        try (Buffer channel = new Buffer()) {
            RespWriter out = new RespWriter(channel);
            ChangeConsumer consumer =
                    effects -> IntStream.range(0, effects.count()).forEach(i -> channel.put(effects.command(i)));
            Snapshot snapshot = source.keyspace.trySnapshot(_ -> true, (_, entry) -> EntryCommands.write(entry, out));
            source.keyspace.changes().subscribe(consumer);
            changes.run();
            while (snapshot.step()) {}
            source.keyspace.changes().unsubscribe(consumer);
            copy.run(channel.slice(0, (int) channel.size()).toString());
        }
    }

    private static List<String> runAll(LocalServer server, String requests) {
        List<String> replies = Stream.of(requests.split("; ")).map(server::run).toList();
        assertThat(replies).noneMatch(reply -> reply.startsWith("-"));
        return replies;
    }
}
