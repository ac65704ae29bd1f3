package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/**
 * A running server and the load aimed at it. Between its turns it is frozen, so that its background work, a JIT
 * compiler's included, falls in its own rounds and never in a rival's.
 */
final class Contender implements AutoCloseable {
    /** Lets an allocator return to the system what it no longer needs. */
    private static final Duration REST = Duration.ofSeconds(3);

    private final Product product;
    private final Server server;
    private final Dataset data;
    private final Load load;
    private final String version;

    Contender(Product product, Options options) {
        this.product = product;
        data = new Dataset(options.keys, options.valueBytes);
        server = product.launch(options.kermesArguments)
                .pinnedTo(options.serverCpu)
                .start();
        version = version();
        load = new Load(server.port(), options.connections, data);
        server.freeze();
    }

    /** The product and its version. */
    String title() {
        return product + " " + version;
    }

    void fill() {
        server.thaw();
        load.fill();
        long stored = server.call("DBSIZE").asLong();
        if (stored != data.keys()) {
            throw new IllegalStateException(server + " holds " + stored + " keys of " + data.keys());
        }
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

    private String version() {
        try (Client client = server.connect()) {
            Map<String, String> info = client.fields("INFO", "server");
            return info.getOrDefault(product.name().toLowerCase(Locale.ROOT) + "_version", "(no version)");
        }
    }
}
