package io.kermes.e2e.frameworks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.redisson.Redisson;
import org.redisson.api.RBucket;
import org.redisson.api.RLock;
import org.redisson.api.RRateLimiter;
import org.redisson.api.RateType;
import org.redisson.api.RedissonClient;
import org.redisson.config.Config;

@Tag("compat")
@Timeout(120)
final class RedissonTest {
    private static final Duration WATCHDOG_LEASE = Duration.ofSeconds(6);

    @AutoClose
    private static final Server SERVER = Subject.start();

    @AutoClose("shutdown")
    private final RedissonClient first = connect();

    @AutoClose("shutdown")
    private final RedissonClient second = connect();

    @Test
    void lockIsReentrantAndExclusive() {
        RLock lock = first.getLock("exclusive");
        assertThat(lock.tryLock()).isTrue();
        assertThat(lock.tryLock()).isTrue();
        assertThat(lock.getHoldCount()).isEqualTo(2);

        lock.unlock();
        assertThat(second.getLock("exclusive").tryLock()).isFalse();
        assertThatThrownBy(second.getLock("exclusive")::unlock).isInstanceOf(IllegalMonitorStateException.class);

        lock.unlock();
        assertThat(second.getLock("exclusive").tryLock()).isTrue();
    }

    @Test
    void contendedLockLosesNoUpdate() throws Exception {
        int rounds = 25;
        first.getBucket("count").set(0);
        List<Callable<Object>> workers = Stream.of(first, first, second, second)
                .map(client -> Executors.callable(() -> incrementUnderLock(client, rounds)))
                .toList();

        try (var threads = Executors.newVirtualThreadPerTaskExecutor()) {
            for (Future<Object> worker : threads.invokeAll(workers)) {
                worker.get();
            }
        }

        assertThat(first.getBucket("count").get()).isEqualTo(workers.size() * rounds);
    }

    @Test
    void watchdogRenewsALockUntilItsHolderIsGone() {
        first.getLock("watched").lock();
        long firstExpiryMs = SERVER.call("PEXPIRETIME", "watched").asLong();

        await().atMost(WATCHDOG_LEASE.multipliedBy(2))
                .until(() -> SERVER.call("PEXPIRETIME", "watched").asLong() > firstExpiryMs);
        RLock wanted = second.getLock("watched");
        assertThat(wanted.tryLock()).isFalse();

        first.shutdown();
        wanted.lock();
        assertThat(wanted.isHeldByCurrentThread()).isTrue();
    }

    @Test
    void rateLimiterSharesItsPermitsAmongClients() {
        RRateLimiter limiter = first.getRateLimiter("shared");
        assertThat(limiter.trySetRate(RateType.OVERALL, 5, Duration.ofHours(1))).isTrue();

        assertThat(limiter.tryAcquire(3)).isTrue();
        assertThat(second.getRateLimiter("shared").tryAcquire(3)).isFalse();
        assertThat(second.getRateLimiter("shared").tryAcquire(2)).isTrue();
        assertThat(limiter.availablePermits()).isZero();
    }

    @Test
    void rateLimiterGivesPermitsBackAfterItsInterval() {
        RRateLimiter limiter = first.getRateLimiter("renewed");
        limiter.trySetRate(RateType.OVERALL, 2, Duration.ofMillis(300));
        limiter.acquire(2);

        assertThat(limiter.tryAcquire(2, Duration.ofMinutes(1))).isTrue();
    }

    private static void incrementUnderLock(RedissonClient client, int rounds) {
        RLock lock = client.getLock("contended");
        RBucket<Integer> count = client.getBucket("count");
        for (int round = 0; round < rounds; round++) {
            lock.lock();
            try {
                count.set(count.get() + 1);
            } finally {
                lock.unlock();
            }
        }
    }

    private static RedissonClient connect() {
        var config = new Config().setLockWatchdogTimeout(WATCHDOG_LEASE.toMillis());
        config.useSingleServer().setAddress("redis://" + SERVER.address());
        return Redisson.create(config);
    }
}
