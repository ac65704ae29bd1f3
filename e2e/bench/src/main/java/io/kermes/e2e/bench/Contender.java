package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Server;
import java.time.Duration;

/**
 * A running server and the load aimed at it. Between its turns it is frozen, so that its background work, a JIT
 * compiler's included, falls in its own rounds and never in a rival's.
 */
final class Contender implements AutoCloseable {
    /** Lets an allocator return to the system what it no longer needs. */
    private static final Duration REST = Duration.ofSeconds(3);

    private final Server server;
    private final Dataset data;
    private final Load load;
    private final String title;

    Contender(Product product, Options options) {
        data = new Dataset(options.keys, options.valueBytes);
        server = product.launch(options.kermesArguments)
                .pinnedTo(options.serverCpu)
                .start();
        title = product.title(server);
        load = new Load(server.port(), options.connections, data);
        server.freeze();
    }

    String title() {
        return title;
    }

    void fill() {
        server.thaw();
        load.fill();
        data.requireAllKeysIn(server);
        server.freeze();
    }

    Sample measure(Scenario scenario, Duration duration, long seed) {
        server.thaw();
        Duration serverCpu = Host.cpuTime(server.pid());
        Load.Result result = load.run(scenario, duration, seed);
        var sample = new Sample(result, Host.cpuTime(server.pid()).minus(serverCpu));
        server.freeze();
        return sample;
    }

    long residentBytesAtRest() throws InterruptedException {
        server.thaw();
        Thread.sleep(REST);
        server.freeze();
        return Host.residentBytes(server.pid());
    }

    @Override
    public void close() {
        load.close();
        server.close();
    }
}
