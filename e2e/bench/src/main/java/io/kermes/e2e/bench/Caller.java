package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Io;
import java.io.IOException;
import java.nio.channels.Selector;
import java.util.function.IntSupplier;

/** One connection that asks for uniformly random keys. Unlike {@link Load} it sleeps, and leaves the cores to the server. */
final class Caller implements AutoCloseable {
    private final Selector selector = Io.get(Selector::open);
    private final Connection connection;
    private final IntSupplier keys;

    Caller(int port, Dataset data, Scenario scenario, long seed) {
        connection = Io.get(() -> new Connection(port, selector, data, BatchEnd.NOTHING, Wire.Plain::new));
        connection.prepare(scenario);
        keys = data.randomKeys(seed);
    }

    /** Sends one batch, and checks its replies. */
    void call() throws IOException {
        connection.sendBatch(keys, System.nanoTime());
        do {
            if (selector.select(_ -> {}, Connection.MAX_SILENCE.toMillis()) == 0) {
                throw connection.silence();
            }
        } while (!connection.advance());
    }

    @Override
    public void close() {
        Io.run(connection::close);
        Io.run(selector::close);
    }
}
