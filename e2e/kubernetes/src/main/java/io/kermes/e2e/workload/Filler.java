package io.kermes.e2e.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.exceptions.JedisDataException;

/** Large values under one hash tag, sent straight to one node. */
record Filler(Target node, String tag, int mebibytes) {
    private static final int VALUES_PER_MEBIBYTE = 8;
    private static final int TIMEOUT_MS = 30_000;

    /** Goes on through refusals, as a careless application would. */
    String fill() {
        byte[] value = new byte[(1 << 20) / VALUES_PER_MEBIBYTE];
        // Values that compress would make a snapshot too easy.
        new Random(0).nextBytes(value);
        try (Jedis jedis = connect()) {
            return "refused="
                    + keys().filter(key -> isRefused(jedis, key, value)).count();
        }
    }

    String remove() {
        try (Jedis jedis = connect()) {
            return "removed=" + jedis.del(keys().toArray(String[]::new));
        }
    }

    private static boolean isRefused(Jedis jedis, String key, byte[] value) {
        try {
            jedis.set(key.getBytes(UTF_8), value);
            return false;
        } catch (JedisDataException e) {
            if (String.valueOf(e.getMessage()).startsWith("OOM")) {
                return true;
            }
            throw e;
        }
    }

    private Stream<String> keys() {
        return IntStream.range(0, mebibytes * VALUES_PER_MEBIBYTE)
                .mapToObj(index -> "{%s}:filler:%d".formatted(tag, index));
    }

    private Jedis connect() {
        Jedis jedis = new Jedis(node.seed(), node.jedisConfig());
        jedis.getConnection().setSoTimeout(TIMEOUT_MS);
        return jedis;
    }
}
