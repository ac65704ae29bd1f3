package io.kermes.e2e.workload;

import java.util.Map;
import java.util.Set;
import redis.clients.jedis.ClusterPipeline;
import redis.clients.jedis.JedisCluster;
import redis.clients.jedis.Response;

/** JedisCluster, with its default time-outs and attempts. */
@SuppressWarnings("deprecation") // JedisCluster has a successor, but is what applications run.
final class JedisClient implements Client {
    private final JedisCluster cluster;

    JedisClient(Target target) {
        cluster = new JedisCluster(Set.of(target.seed()), target.jedisConfig());
    }

    void setAll(Map<String, String> entries) {
        try (ClusterPipeline pipeline = cluster.pipelined()) {
            var replies = entries.entrySet().stream()
                    .map(entry -> pipeline.set(entry.getKey(), entry.getValue()))
                    .toList();
            pipeline.sync();
            replies.forEach(Response::get);
        }
    }

    @Override
    public void set(String key, String value) {
        cluster.set(key, value);
    }

    @Override
    public void delete(String key) {
        cluster.del(key);
    }

    @Override
    public void close() {
        cluster.close();
    }
}
