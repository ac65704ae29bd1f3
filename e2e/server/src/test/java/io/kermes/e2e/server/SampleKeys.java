package io.kermes.e2e.server;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A key of every type, in each of its encodings. */
public final class SampleKeys {
    private static final int LARGE = 600;
    public static final long FAR_FUTURE_MS = 4_000_000_000_000L;

    private SampleKeys() {}

    /** The commands that make them, with the prefix before each name. */
    public static List<List<Object>> commands(String prefix) {
        List<List<Object>> commands = new ArrayList<>();
        for (String line : lines()) {
            commands.add(List.of((Object[]) line.replace("@", prefix).split(" ")));
        }
        return commands;
    }

    public static List<String> names(String prefix) {
        return lines().stream()
                .flatMap(line -> Stream.of(line.split(" ")))
                .filter(word -> word.startsWith("@"))
                .distinct()
                .map(word -> prefix + word.substring(1))
                .toList();
    }

    private static List<String> lines() {
        return List.of(
                "SET @string " + "text".repeat(30),
                "SET @number 10 PXAT " + FAR_FUTURE_MS,
                "PFADD @sparse a b c",
                "PFADD @dense" + many(" m%d") + many(" n%d") + many(" o%d") + many(" p%d"),
                "RPUSH @list 1 2 3 1",
                "PEXPIREAT @list " + FAR_FUTURE_MS,
                "RPUSH @biglist a b" + many(" element-number-%d"),
                "SADD @integers 0 1 2 -1",
                "SADD @set a b 1",
                "SADD @bigset a b" + many(" %d"),
                "HSET @hash a 1 b text",
                "HSET @bighash a 1 b 2" + many(" %d v"),
                "HPEXPIREAT @bighash " + FAR_FUTURE_MS + " FIELDS 2 a 1",
                "HSET @fading a 1 b 2",
                "HPEXPIREAT @fading " + FAR_FUTURE_MS + " FIELDS 1 a",
                "ZADD @zset 1 a 2.5 b -inf 1 inf 2",
                "ZADD @bigzset 0 a 0 b" + many(" %1$d %1$d"),
                "GEOADD @places 1 1 a 2 2 b -179.9 85 1",
                "XGROUP CREATE @emptystream a $ MKSTREAM",
                "XADD @stream 1-1 a 1",
                "XADD @stream 2-0 a 2 b 3",
                "XADD @stream 3-0 b 4",
                "XGROUP CREATE @stream a 0",
                "XGROUP CREATE @stream b $",
                "XREADGROUP GROUP a a COUNT 2 STREAMS @stream >",
                "XDEL @stream 2-0");
    }

    private static String many(String format) {
        return IntStream.range(0, LARGE).mapToObj(format::formatted).collect(Collectors.joining());
    }
}
