package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Client;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A running shard and the load aimed at it. Between its turns it is frozen, so that its background work, a JIT
 * compiler's included, falls in its own rounds and never in a rival's.
 */
final class Contender implements Rival, AutoCloseable {
    /** Lets an allocator return to the system what it no longer needs. */
    private static final Duration REST = Duration.ofSeconds(3);

    private final String label;
    private final Shard shard;
    private final Load load;
    private final Scorecard scorecard;

    Contender(String label, Product product, Shard shard, Load load) {
        this.label = label;
        this.shard = shard;
        this.load = load;
        scorecard = new Scorecard(product.title(shard.primary()));
        shard.freeze();
    }

    @Override
    public Scorecard scorecard() {
        return scorecard;
    }

    void fill() {
        shard.thaw();
        load.fill();
        shard.awaitReplicas();
        shard.freeze();
        requireAllKeys();
    }

    void requireAllKeys() {
        shard.thaw();
        shard.servers().forEach(load.data()::requireAllKeysIn);
        shard.freeze();
    }

    void empty() {
        shard.thaw();
        shard.primary().call("FLUSHALL", "SYNC");
        shard.freeze();
    }

    /** A section of the primary's INFO. */
    Map<String, String> info(String section) {
        shard.thaw();
        try (Client client = shard.primary().connect()) {
            return client.fields("INFO", section);
        } finally {
            shard.freeze();
        }
    }

    /** The primary's. */
    long pid() {
        return shard.primary().pid();
    }

    /** Runs each operation on every key, untimed. */
    void prepare(List<? extends Operation> writes) {
        shard.thaw();
        writes.forEach(load::visitEveryKey);
        shard.freeze();
    }

    @Override
    public Sample measure(Scenario scenario, Duration duration, long seed) {
        return measure(scenario, duration, seed, Long.MAX_VALUE);
    }

    Sample measure(Scenario scenario, Duration duration, long seed, long maxOperations) {
        return takeTurn(() -> load.run(scenario, duration, seed, maxOperations));
    }

    /** A turn of these keys, in order. */
    Sample visit(Scenario scenario, int firstKey, int count) {
        return takeTurn(() -> load.visit(scenario, firstKey, count));
    }

    long residentBytesAtRest() throws InterruptedException {
        shard.thaw();
        Thread.sleep(REST);
        shard.freeze();
        return Host.residentBytes(pid());
    }

    @Override
    public void close() {
        load.close();
        shard.close();
    }

    @Override
    public String toString() {
        return label;
    }

    private Sample takeTurn(Supplier<Load.Result> turn) {
        shard.thaw();
        Sample sample = Sample.take(shard::cpuTime, turn);
        shard.awaitReplicas();
        shard.requireUnbrokenLinks();
        shard.freeze();
        return sample;
    }
}
