package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Server;
import java.time.Duration;

/** A running proxy and the load aimed at it. Like a {@link Contender}, it is frozen between its turns. */
final class ProxyRival implements Rival, AutoCloseable {
    private final Server proxy;
    private final Load load;
    private final Scorecard scorecard;

    /** Fills the servers through the proxy. */
    ProxyRival(String label, Server proxy, Dataset data, Options options) {
        this.proxy = proxy;
        scorecard = new Scorecard(label);
        load = new Load(proxy.port(), options.connections, data, BatchEnd.NOTHING, options.proxyWaiting);
        load.fill();
        proxy.freeze();
    }

    @Override
    public Sample measure(Scenario scenario, Duration duration, long seed) {
        proxy.thaw();
        Sample sample = Sample.take(() -> CpuTime.of(proxy.pid()), () -> load.run(scenario, duration, seed));
        proxy.freeze();
        scorecard.setLoadedBytes(Host.residentBytes(proxy.pid()));
        return sample;
    }

    @Override
    public Scorecard scorecard() {
        return scorecard;
    }

    @Override
    public void close() {
        load.close();
        proxy.close();
    }

    @Override
    public String toString() {
        return scorecard.title();
    }
}
