package io.kermes.e2e.server.differential;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.differential.Script.Request;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Random commands of every type raise the same keyspace events as in Redis, in the same order. */
final class NotificationTest {
    private static final int BATCHES = 400;

    @AutoClose
    private static final Server REDIS = start(Launch.redis());

    @AutoClose
    private static final Server KERMES = start(Launch.kermes());

    @ParameterizedTest
    @EnumSource(Topic.class)
    void commandsRaiseRedisEvents(Topic topic) {
        long seed = Long.getLong("seed", 1);
        var script = new Script(seed, topic);
        var differences = new TreeMap<String, String>();
        try (var redis = new Observed(REDIS);
                var kermes = new Observed(KERMES)) {
            Stream.generate(script::nextBatch)
                    .limit(BATCHES)
                    .flatMap(List::stream)
                    .forEach(request -> {
                        Reply expected = redis.play(request);
                        List<String> expectedEvents = redis.events();
                        if (!isUnknown(expected)) {
                            boolean agreed = request.command().agrees(expected, kermes.play(request));
                            List<String> events = kermes.events();
                            if (!agreed) {
                                // This Redis is older than the replies that Kermes gives, so the data may differ from
                                // here on.
                                redis.flush();
                                kermes.flush();
                            } else if (!mayGrowUnannounced(request, expected)
                                    && !comparable(events, expected).equals(comparable(expectedEvents, expected))) {
                                differences.putIfAbsent(
                                        request.words().getFirst().toUpperCase(Locale.ROOT),
                                        "%s -> %s: %s, not %s%n".formatted(request, expected, events, expectedEvents));
                            }
                        }
                    });
        }
        assertThat(differences.values()).as("seed %d", seed).isEmpty();
    }

    /** The order of a command's lookups is its own affair, and so is how far it gets with them before it fails. */
    private static List<String> comparable(List<String> events, Reply reply) {
        Predicate<String> miss = event -> event.contains(":keymiss ");
        return Stream.concat(
                        events.stream().filter(miss.negate()),
                        events.stream()
                                .filter(miss)
                                .filter(_ -> !reply.isError())
                                .sorted())
                .toList();
    }

    /** A BITFIELD whose writes all overflow can still lengthen its string. Redis tells nobody, and Kermes does. */
    private static boolean mayGrowUnannounced(Request request, Reply reply) {
        return request.words().getFirst().equalsIgnoreCase("BITFIELD")
                && !reply.isError()
                && reply.items().stream().anyMatch(Reply::isNull);
    }

    /** A key expires only when it is looked up, so that no event depends on timing. */
    private static Server start(Launch launch) {
        Server server = launch.with("notify-keyspace-events", "AKEnm")
                .with("enable-debug-command", "yes")
                .start();
        server.call("DEBUG", "SET-ACTIVE-EXPIRE", 0);
        return server;
    }

    private static boolean isUnknown(Reply reply) {
        return reply.isError() && reply.text().startsWith("ERR unknown command");
    }

    private static final class Observed implements AutoCloseable {
        private final Client client;
        private final Client subscriber;

        Observed(Server server) {
            client = server.connect();
            subscriber = server.connect();
            flush();
            subscriber.call("PSUBSCRIBE", "__keyevent@*");
        }

        Reply play(Request request) {
            return request.command()
                    .probe()
                    .map(probe -> probe.observe(client, request.words()))
                    .orElseGet(() -> client.call(request.words()));
        }

        void flush() {
            client.call("FLUSHALL");
        }

        /** Leaves out new consumers, which Redis before 7.2 makes only once they get an entry. */
        List<String> events() {
            subscriber.send("PING");
            return Stream.generate(subscriber::read)
                    .map(Reply::texts)
                    .takeWhile(message -> message.getFirst().equals("pmessage"))
                    .filter(message -> !message.get(2).endsWith("xgroup-createconsumer"))
                    .map(message -> message.get(2).replace("__keyevent@", "") + " " + Bytes.quote(message.get(3)))
                    .toList();
        }

        @Override
        public void close() {
            client.close();
            subscriber.close();
        }
    }
}
