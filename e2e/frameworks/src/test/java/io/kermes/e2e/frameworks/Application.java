package io.kermes.e2e.frameworks;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import io.kermes.e2e.harness.SentinelDeployment;
import io.kermes.e2e.harness.Server;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.cluster.ClusterClientOptions;
import io.lettuce.core.cluster.ClusterTopologyRefreshOptions;
import io.lettuce.core.cluster.RedisClusterClient;
import java.time.Duration;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import org.springframework.boot.Banner;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.data.redis.core.StringRedisTemplate;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.JedisCluster;
import redis.clients.jedis.JedisSentinelPool;

/** A client library, set up as its manual says. Nothing here retries or reconnects: that is left to the library. */
@SuppressWarnings("deprecation") // Jedis has newer classes, but these are the ones that applications use.
record Application(String name, BiConsumer<String, String> set, UnaryOperator<String> get, Runnable shutdown) {
    /** Lettuce waits a minute for a reply, and never looks at a cluster again, unless it is told otherwise. */
    private static final Duration TIMEOUT = Duration.ofSeconds(2);

    private static final Duration REFRESH_PERIOD = Duration.ofSeconds(1);

    static Application jedisSentinel(List<Server> sentinels) {
        var pool = new JedisSentinelPool(
                SentinelDeployment.NAME, sentinels.stream().map(Server::address).collect(toSet()));
        BiConsumer<String, String> set = (key, value) -> {
            try (Jedis jedis = pool.getResource()) {
                jedis.set(key, value);
            }
        };
        UnaryOperator<String> get = key -> {
            try (Jedis jedis = pool.getResource()) {
                return jedis.get(key);
            }
        };
        return new Application("JedisSentinelPool", set, get, pool::close);
    }

    static Application jedisCluster(List<Server> nodes) {
        var cluster = new JedisCluster(
                nodes.stream().map(node -> HostAndPort.from(node.address())).collect(toSet()));
        return new Application("JedisCluster", cluster::set, cluster::get, cluster::close);
    }

    static Application lettuceSentinel(List<Server> sentinels) {
        var uri = RedisURI.create("redis-sentinel://" + addresses(sentinels) + "#" + SentinelDeployment.NAME);
        uri.setTimeout(TIMEOUT);
        var client = RedisClient.create(uri);
        var commands = client.connect().sync();
        return new Application("Lettuce", commands::set, commands::get, client::shutdown);
    }

    static Application lettuceCluster(List<Server> nodes) {
        var client = RedisClusterClient.create(nodes.stream()
                .map(node -> RedisURI.Builder.redis(Server.HOST, node.port())
                        .withTimeout(TIMEOUT)
                        .build())
                .toList());
        client.setOptions(ClusterClientOptions.builder()
                .topologyRefreshOptions(ClusterTopologyRefreshOptions.builder()
                        .enablePeriodicRefresh(REFRESH_PERIOD)
                        .build())
                .build());
        var commands = client.connect().sync();
        return new Application("Lettuce", commands::set, commands::get, client::shutdown);
    }

    static Application springBootSentinel(List<Server> sentinels) {
        return springBoot(
                "spring.data.redis.sentinel.master=" + SentinelDeployment.NAME,
                "spring.data.redis.sentinel.nodes=" + addresses(sentinels));
    }

    static Application springBootCluster(List<Server> nodes) {
        return springBoot(
                "spring.data.redis.cluster.nodes=" + addresses(nodes),
                "spring.data.redis.lettuce.cluster.refresh.period=" + REFRESH_PERIOD);
    }

    private static Application springBoot(String... properties) {
        var context = new SpringApplicationBuilder(BootApplication.class)
                .bannerMode(Banner.Mode.OFF)
                .properties("spring.data.redis.timeout=" + TIMEOUT)
                .properties(properties)
                .run();
        var values = context.getBean(StringRedisTemplate.class).opsForValue();
        return new Application("Spring Boot", values::set, values::get, context::close);
    }

    private static String addresses(List<Server> servers) {
        return servers.stream().map(Server::address).collect(joining(","));
    }

    @EnableAutoConfiguration
    static final class BootApplication {}
}
