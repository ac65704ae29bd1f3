package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.log.Log;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;

final class SystemEnvironment implements Environment {
    private final Config config;
    private final Clock clock;
    private final long startMs;
    private final long startNanos;
    private final RandomGenerator random = new SplittableRandom(new SecureRandom().nextLong());

    SystemEnvironment(Config config, Clock clock) {
        this.config = config;
        this.clock = clock;
        startMs = clock.unixMs();
        startNanos = clock.monotonicNanos();
    }

    @Override
    public long nowMs() {
        return startMs + TimeUnit.NANOSECONDS.toMillis(clock.monotonicNanos() - startNanos);
    }

    @Override
    public RandomGenerator random() {
        return random;
    }

    @Override
    public long nodeTimeoutMs() {
        return config.get(ClusterSettings.NODE_TIMEOUT_MS);
    }

    @Override
    public void log(String message) {
        Log.notice(message);
    }
}
