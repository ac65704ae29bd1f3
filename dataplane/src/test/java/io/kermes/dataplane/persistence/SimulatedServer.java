package io.kermes.dataplane.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.command.LocalServer;
import io.kermes.dataplane.command.ReplyGate;
import io.kermes.dataplane.command.acl.AclFeature;
import io.kermes.dataplane.command.connection.ConnectionFeature;
import io.kermes.dataplane.command.memory.MemoryFeature;
import io.kermes.dataplane.command.monitor.LatencySpikes;
import io.kermes.dataplane.command.transaction.TransactionFeature;
import io.kermes.dataplane.log.LogSettings;
import io.kermes.dataplane.persistence.disk.Worker;
import io.kermes.dataplane.script.FunctionLibraries;
import io.kermes.dataplane.script.ScriptFeature;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** The production persistence on a simulated disk, with its threads taking turns as a seed decides. */
final class SimulatedServer implements AutoCloseable {
    final LocalServer local = new LocalServer();
    final Persistence persistence;
    private final Random random;
    private final List<Deque<Runnable>> threads =
            Stream.<Deque<Runnable>>generate(ArrayDeque::new).limit(4).toList();
    private boolean recovered;

    SimulatedServer(SimulatedDisk disk, Random random, Map<String, String> settings) {
        this.random = random;
        settings.forEach((name, value) -> local.config.setAll(List.of(name, value)));
        local.services.dispatcher().addGate(local.services.dispatcher().occasionalGates());
        local.config.setAll(List.of("loglevel", "nothing"));
        LogSettings.apply(local.config, Path.of("/"));
        ConnectionFeature.install(
                local.services,
                AclFeature.install(local.services, Path.of("/"), _ -> "").logins());
        TransactionFeature.install(local.services);
        FunctionLibraries functions = ScriptFeature.install(
                local.services,
                MemoryFeature.install(local.services, new LatencySpikes(local.config, local)),
                () -> {});
        persistence = new Persistence(
                new Site(local.services, functions, disk, Path.of("/"), worker(1), worker(2), worker(3)));
        persistence.recover(_ -> recovered = true, failure -> {
            throw new AssertionError(failure);
        });
        runUntil(() -> recovered);
    }

    /** A millisecond passes, in which some threads do one job each. */
    void step() {
        local.advance(1);
        for (Deque<Runnable> thread : threads) {
            if (!thread.isEmpty() && random.nextBoolean()) {
                thread.removeFirst().run();
            }
        }
    }

    void runUntil(BooleanSupplier condition) {
        for (int steps = 0; !condition.getAsBoolean(); steps++) {
            assertThat(steps).as("steps").isLessThan(200_000);
            step();
        }
    }

    ReplyGate replies() {
        return local.services.clients().replyGate();
    }

    @Override
    public void close() {
        local.close();
    }

    private Worker worker(int thread) {
        return new Worker(threads.get(thread)::add, threads.getFirst()::add);
    }
}
