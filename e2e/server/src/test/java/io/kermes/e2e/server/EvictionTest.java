package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Eviction at a size where the process's memory and the hit rate mean something. */
@Tag("eviction")
final class EvictionTest {
    private static final long MAX_BYTES = 512 << 20;
    private static final int SIZE_STAGES = 10;
    private static final int SMALLEST_VALUE_BYTES = 128;
    private static final int BATCH_BYTES = 200_000;

    private static final int ZIPF_KEYS = 200_000;
    private static final int CACHED_KEYS = 20_000;
    private static final int LOOKUPS = 600_000;
    private static final int BATCH_LOOKUPS = 500;
    private static final String CACHED_VALUE = "v".repeat(100);

    /** Each stage writes {@code maxmemory} in values twice as large, so each empties the slabs of the one before. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "allkeys-lru",
                "allkeys-lfu",
                "allkeys-random",
                "volatile-lru",
                "volatile-lfu",
                "volatile-random",
                "volatile-ttl"
            })
    void residentMemoryStaysNearTheLimitAsSizesDrift(String policy) throws IOException {
        try (Server kermes = Launch.kermesAsShipped()
                        .with("maxmemory", MAX_BYTES)
                        .with("maxmemory-policy", policy)
                        .start();
                Client client = kermes.connect()) {
            long idleBytes = statusBytes(kermes, "VmRSS");
            long written = 0;
            for (int stage = 0; stage < SIZE_STAGES; stage++) {
                written = write(client, written, SMALLEST_VALUE_BYTES << stage);
            }
            double ratio = (double) (statusBytes(kermes, "VmHWM") - idleBytes) / MAX_BYTES;
            System.out.printf(
                    "%s: peak resident memory is %.3f x maxmemory, plus %d MiB idle%n", policy, ratio, idleBytes >> 20);
            assertThat(ratio).isLessThan(1.15);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"allkeys-lru", "allkeys-lfu"})
    void theHitRateOnAZipfLoadIsWithinAPointOfRedis(String policy) {
        try (Server kermes = Launch.kermesAsShipped()
                        .with("maxmemory-policy", policy)
                        .start();
                Server redis = Launch.redis().with("maxmemory-policy", policy).start();
                Cache ours = new Cache(kermes.connect());
                Cache theirs = new Cache(redis.connect())) {
            SplittableRandom random = new SplittableRandom(1);
            for (int lookups = 0; lookups < LOOKUPS; lookups += BATCH_LOOKUPS) {
                // A rank whose logarithm is uniform follows Zipf's law.
                List<String> keys = random.doubles(BATCH_LOOKUPS)
                        .mapToObj(share -> name((int) Math.pow(ZIPF_KEYS, share)))
                        .toList();
                ours.lookUp(keys);
                theirs.lookUp(keys);
            }
            System.out.printf("%s: Kermes %s, Redis %s%n", policy, ours, theirs);
            assertThat(ours.hitPercent()).isGreaterThan(theirs.hitPercent() - 1);
        }
    }

    /** Stores what it misses, and steers its limit so that it holds {@link #CACHED_KEYS} whatever a key costs. */
    private static final class Cache implements AutoCloseable {
        private final Client client;
        private long hits;
        private long lookups;
        private long limitBytes;

        Cache(Client client) {
            this.client = client;
        }

        void lookUp(List<String> keys) {
            List<Reply> values = client.pipeline(
                    keys.stream().map(key -> List.of("GET", key)).toList());
            List<List<String>> misses = IntStream.range(0, keys.size())
                    .filter(i -> values.get(i).isNull())
                    .mapToObj(i -> List.of("SET", keys.get(i), CACHED_VALUE))
                    .toList();
            client.pipeline(misses);
            long shortfall = CACHED_KEYS - client.call("DBSIZE").asLong();
            if (limitBytes > 0) {
                hits += keys.size() - misses.size();
                lookups += keys.size();
                limitBytes += shortfall * CACHED_VALUE.length() / 4;
            } else if (shortfall <= 0) {
                limitBytes = Long.parseLong(client.fields("INFO", "memory").get("used_memory"));
            }
            client.call("CONFIG", "SET", "maxmemory", limitBytes);
        }

        double hitPercent() {
            return 100.0 * hits / lookups;
        }

        @Override
        public String toString() {
            return "hits %.2f%% with %d keys"
                    .formatted(hitPercent(), client.call("DBSIZE").asLong());
        }

        @Override
        public void close() {
            client.close();
        }
    }

    /** Writes {@link #MAX_BYTES} of new keys, by renumbering one batch. Returns the next key's number. */
    private static long write(Client client, long firstNumber, int valueBytes) {
        byte[] request = Client.encode(List.of("SET", "#".repeat(Long.BYTES), "v".repeat(valueBytes), "EX", 3600));
        int keyOffset = new String(request, StandardCharsets.ISO_8859_1).indexOf('#');
        int requests = BATCH_BYTES / valueBytes;
        ByteBuffer batch = ByteBuffer.allocate(requests * request.length);
        IntStream.range(0, requests).forEach(_ -> batch.put(request));
        long number = firstNumber;
        for (; (number - firstNumber) * valueBytes < MAX_BYTES; number += requests) {
            for (int i = 0; i < requests; i++) {
                batch.putLong(i * request.length + keyOffset, number + i);
            }
            client.sendRaw(batch.array());
            assertThat(Stream.generate(client::read).limit(requests).allMatch(Reply.OK::equals))
                    .isTrue();
        }
        return number;
    }

    private static String name(int rank) {
        return "key:" + (1_000_000 + rank);
    }

    private static long statusBytes(Server server, String field) throws IOException {
        return Files.readAllLines(Path.of("/proc", Long.toString(server.pid()), "status")).stream()
                .filter(line -> line.startsWith(field + ":"))
                .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")) << 10)
                .sum();
    }
}
