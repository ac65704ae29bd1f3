package io.kermes.e2e.workload;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.IntStream;

/**
 * {@code Workload HOST KEYS}: loads the keys, then writes through Jedis and Lettuce. Each line of input gets a line of
 * {@code name=count} pairs. At the end of input it stops writing, and prints a last line that adds the audit.
 */
public final class Workload {
    private static final int KEYS_PER_PIPELINE = 1000;

    private final Map<String, String> expected = new ConcurrentHashMap<>();
    private final Target target;
    private final int keysPerWriter;

    private Workload(Target target, int keys) {
        this.target = target;
        keysPerWriter = keys / 2;
    }

    public static void main(String[] arguments) throws InterruptedException {
        new Workload(Target.named(arguments[0]), Integer.parseInt(arguments[1])).run();
    }

    private void run() throws InterruptedException {
        try (JedisClient jedis = new JedisClient(target);
                LettuceClient lettuce = new LettuceClient(target)) {
            List<Writer> writers =
                    List.of(loadedWriter("jedis", jedis, jedis), loadedWriter("lettuce", lettuce, jedis));
            writers.forEach(Writer::start);
            while (IO.readln() != null) {
                IO.println(counts(writers));
            }
            for (Writer writer : writers) {
                writer.stop();
            }
            IO.println(counts(writers) + " " + Audit.of(target, expected));
        }
    }

    private Writer loadedWriter(String name, Client client, JedisClient loader) {
        IntStream.range(0, keysPerWriter)
                .mapToObj(index -> Writer.key(name, index))
                .gather(Gatherers.windowFixed(KEYS_PER_PIPELINE))
                .map(keys -> keys.stream().collect(Collectors.toMap(key -> key, key -> "loaded as " + key)))
                .forEach(entries -> {
                    loader.setAll(entries);
                    expected.putAll(entries);
                });
        return new Writer(name, client, keysPerWriter, expected);
    }

    private static String counts(List<Writer> writers) {
        return writers.stream().map(Writer::counts).collect(Collectors.joining(" "));
    }
}
