package io.kermes.e2e.frameworks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.cache.Cache;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.annotation.Id;
import org.springframework.data.redis.cache.RedisCacheConfiguration;
import org.springframework.data.redis.cache.RedisCacheManager;
import org.springframework.data.redis.connection.RedisConnectionFactory;
import org.springframework.data.redis.core.RedisHash;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.TimeToLive;
import org.springframework.data.redis.core.index.Indexed;
import org.springframework.data.redis.listener.ChannelTopic;
import org.springframework.data.redis.listener.PatternTopic;
import org.springframework.data.redis.listener.RedisMessageListenerContainer;
import org.springframework.data.repository.CrudRepository;

/** What Spring builds on top of commands: listeners, repositories and caches. */
@Tag("compat")
@Timeout(120)
final class SpringServicesTest {
    @AutoClose
    private static final Server SERVER = Subject.start();

    @AutoClose
    private final ConfigurableApplicationContext application = SpringSetup.start(SERVER);

    @RedisHash("carts")
    record Cart(
            @Id String id,
            @Indexed String owner,
            @TimeToLive Long lifeSeconds) {}

    interface Carts extends CrudRepository<Cart, String> {
        List<Cart> findByOwner(String owner);
    }

    @Test
    void listenerHearsChannelsAndPatterns() throws InterruptedException {
        var heard = new LinkedBlockingQueue<String>();
        application
                .getBean(RedisMessageListenerContainer.class)
                .addMessageListener(
                        (message, _) -> heard.add(new String(message.getBody(), UTF_8)),
                        List.of(ChannelTopic.of("news"), PatternTopic.of("alerts.*")));
        var redis = application.getBean(StringRedisTemplate.class);

        await().until(() -> redis.convertAndSend("news", "first") == 1);
        assertThat(heard.take()).isEqualTo("first");
        await().until(() -> redis.convertAndSend("alerts.disk", "second") == 1);
        assertThat(heard.take()).isEqualTo("second");
    }

    /** Spring turns keyspace events on by itself, and needs the expiry event to clean its indexes. */
    @Test
    void repositoryDropsAnExpiredEntityFromItsIndexes() {
        Carts carts = application.getBean(Carts.class);
        carts.saveAll(List.of(new Cart("kept", "ann", 3600L), new Cart("left", "ann", 3600L)));
        assertThat(carts.findByOwner("ann")).extracting(Cart::id).containsExactlyInAnyOrder("kept", "left");

        carts.save(new Cart("left", "ann", 1L));

        await().untilAsserted(() ->
                assertThat(SERVER.call("SMEMBERS", "carts:owner:ann").texts()).containsExactly("kept"));
        assertThat(carts.findById("left")).isEmpty();
        assertThat(carts.count()).isOne();
    }

    @Test
    void cacheLoadsOnceUntilItIsCleared() {
        Cache cache = cache("lasting", Duration.ofHours(1));

        assertThat(cache.get("key", () -> "first")).isEqualTo("first");
        assertThat(cache.get("key", () -> "second")).isEqualTo("first");
        assertThat(cache.invalidate()).isTrue();
        assertThat(cache.get("key")).isNull();
    }

    @Test
    void cacheLoadsAgainAfterExpiry() {
        Cache cache = cache("brief", Duration.ofMillis(200));
        assertThat(cache.get("key", () -> "first")).isEqualTo("first");

        await().until(() -> cache.get("key", () -> "second").equals("second"));
    }

    private Cache cache(String name, Duration life) {
        return RedisCacheManager.builder(application.getBean(RedisConnectionFactory.class))
                .cacheDefaults(RedisCacheConfiguration.defaultCacheConfig().entryTtl(life))
                .build()
                .getCache(name);
    }
}
