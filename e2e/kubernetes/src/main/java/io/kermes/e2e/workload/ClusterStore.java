package io.kermes.e2e.workload;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import redis.clients.jedis.JedisCluster;

/** A RedisCluster, through JedisCluster. */
@SuppressWarnings("deprecation") // JedisCluster has a successor, but is what applications run.
final class ClusterStore implements Store {
    /** With more, Jedis sleeps for up to seconds before it looks for a new primary. */
    private static final int ATTEMPTS = 2;

    private final JedisCluster cluster;

    ClusterStore(Target target) {
        cluster = new JedisCluster(Set.of(target.seed()), target.impatientConfig(), ATTEMPTS);
    }

    @Override
    public void setBit(String key, int index) {
        cluster.setbit(key, index, true);
    }

    @Override
    public byte @Nullable [] get(String key) {
        return cluster.get(key.getBytes(UTF_8));
    }

    @Override
    public void setAll(String... keysAndValues) {
        cluster.mset(keysAndValues);
    }

    @Override
    public List<String> getAll(String... keys) {
        return cluster.mget(keys);
    }
}
