package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.replication.ReplicationSettings;
import java.security.SecureRandom;
import java.util.SplittableRandom;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

final class SystemEnvironment implements Environment {
    private final Config config;
    private final LongSupplier clockMs;
    private final RandomGenerator random = new SplittableRandom(new SecureRandom().nextLong());

    SystemEnvironment(Config config, Clock clock) {
        this.config = config;
        this.clockMs = clock.steadyMs();
    }

    @Override
    public long nowMs() {
        return clockMs.getAsLong();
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
    public String installationId() {
        return config.get(ReplicationSettings.INSTALLATION);
    }

    @Override
    public void log(String message) {
        Log.notice(message);
    }
}
