package io.kermes.e2e.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.data.geo.Point;
import org.springframework.data.redis.connection.stream.Consumer;
import org.springframework.data.redis.connection.stream.ReadOffset;
import org.springframework.data.redis.connection.stream.RecordId;
import org.springframework.data.redis.connection.stream.StreamOffset;
import org.springframework.data.redis.core.RedisOperations;
import org.springframework.data.redis.core.ScanOptions;
import org.springframework.data.redis.core.SessionCallback;
import org.springframework.data.redis.core.StringRedisTemplate;
import org.springframework.data.redis.core.ZSetOperations.TypedTuple;
import org.springframework.data.redis.core.script.RedisScript;

@Tag("compat")
final class SpringTemplateTest {
    @AutoClose
    private static final Server SERVER = Subject.start();

    private static ConfigurableApplicationContext application;

    private final StringRedisTemplate redis = application.getBean(StringRedisTemplate.class);

    @BeforeAll
    static void startApplication() {
        application = SpringSetup.start(SERVER);
    }

    @AfterAll
    static void stopApplication() {
        application.close();
    }

    @Test
    void strings() {
        var strings = redis.opsForValue();
        strings.set("visits", "41", Duration.ofHours(1));

        assertThat(strings.setIfAbsent("visits", "0")).isFalse();
        assertThat(strings.increment("visits")).isEqualTo(42);
        assertThat(strings.multiGet(List.of("visits", "missing"))).containsExactly("42", null);
        assertThat(redis.getExpire("visits")).isBetween(1L, 3600L);
    }

    @Test
    void lists() {
        var queue = redis.boundListOps("queue");
        queue.rightPushAll("a", "b", "c");

        assertThat(queue.leftPop(Duration.ofSeconds(1))).isEqualTo("a");
        assertThat(queue.range(0, -1)).containsExactly("b", "c");
    }

    @Test
    void sets() {
        redis.opsForSet().add("odd", "1", "3", "9");
        redis.opsForSet().add("prime", "2", "3");

        assertThat(redis.opsForSet().intersect("odd", "prime")).containsExactly("3");
    }

    @Test
    void hashes() {
        var user = redis.<String, String>boundHashOps("user");
        user.putAll(Map.of("name", "Zoë", "logins", "1"));
        user.increment("logins", 2);

        assertThat(user.entries()).isEqualTo(Map.of("name", "Zoë", "logins", "3"));
    }

    @Test
    void sortedSets() {
        var scores = redis.boundZSetOps("scores");
        scores.add(Set.of(TypedTuple.of("a", 1.0), TypedTuple.of("b", 2.0)));
        scores.incrementScore("a", 1.5);

        assertThat(scores.rangeWithScores(0, -1)).containsExactly(TypedTuple.of("b", 2.0), TypedTuple.of("a", 2.5));
    }

    @Test
    void places() {
        redis.opsForGeo().add("equator", Map.of("west", new Point(0, 0), "east", new Point(1, 0)));

        assertThat(redis.opsForGeo().distance("equator", "west", "east").getValue())
                .isCloseTo(111_226, within(2.0));
    }

    @Test
    void hyperLogLogs() {
        redis.opsForHyperLogLog().add("visitors", "a", "b", "a");

        assertThat(redis.opsForHyperLogLog().size("visitors")).isEqualTo(2);
    }

    @Test
    @SuppressWarnings("unchecked") // Spring's read takes generic varargs.
    void streams() {
        var streams = redis.<String, String>opsForStream();
        RecordId id = streams.add("orders", Map.of("item", "tea"));
        streams.createGroup("orders", ReadOffset.from("0"), "packers");

        var read =
                streams.read(Consumer.from("packers", "one"), StreamOffset.create("orders", ReadOffset.lastConsumed()));

        assertThat(read.getFirst().getValue()).isEqualTo(Map.of("item", "tea"));
        assertThat(streams.pending("orders", "packers").getTotalPendingMessages())
                .isOne();
        assertThat(streams.acknowledge("orders", "packers", id)).isOne();
        assertThat(streams.info("orders").lastGeneratedId()).isEqualTo(id.getValue());
    }

    @Test
    void scanFindsEveryMatchingKey() {
        Map<String, String> pages =
                IntStream.range(0, 300).boxed().collect(Collectors.toMap(n -> "page:" + n, _ -> ""));
        redis.opsForValue().multiSet(pages);

        try (var keys = redis.scan(ScanOptions.scanOptions().match("page:*").build())) {
            assertThat(keys.stream()).hasSameElementsAs(pages.keySet());
        }
    }

    @Test
    void scriptIsSentWhenTheServerLacksIt() {
        var script = RedisScript.of("return redis.call('INCRBY', KEYS[1], ARGV[1])", Long.class);

        assertThat(redis.execute(script, List.of("total"), "2")).isEqualTo(2);
        assertThat(redis.execute(script, List.of("total"), "3")).isEqualTo(5);
    }

    @Test
    void transactionRunsUnlessAWatchedKeyChanges() {
        assertThat(depositTwice(() -> {})).containsExactly(1L, 2L);
        assertThat(depositTwice(() -> SERVER.call("SET", "balance", 100))).isEmpty();
        assertThat(redis.opsForValue().get("balance")).isEqualTo("100");
    }

    private List<Object> depositTwice(Runnable meanwhile) {
        return redis.execute(new SessionCallback<>() {
            @Override
            public <K, V> List<Object> execute(RedisOperations<K, V> session) {
                redis.watch("balance");
                meanwhile.run();
                redis.multi();
                redis.opsForValue().increment("balance");
                redis.opsForValue().increment("balance");
                return redis.exec();
            }
        });
    }
}
