package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.cluster.failover.Store;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.replication.protocol.Follower;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;

/** One seeded run: a cluster with replicas takes writes through random faults, is healed, and must then agree. */
final class Schedule {
    /** With {@code -Dkermes.seed=N} only that schedule runs, and every node's log is printed. */
    static final Long REPLAYED_SEED = Long.getLong("kermes.seed");

    private static final int STEPS = 16;
    private static final int MAX_STEP_MS = 1200;
    private static final long MAX_HEALING_MS = 30 * Simulation.NODE_TIMEOUT_MS;

    private final Simulation world;
    private final RandomGenerator random;

    private Schedule(Simulation world) {
        this.world = world;
        this.random = world.random();
    }

    /** @param onStart is given each process as it starts */
    static void run(long seed, Consumer<SimulatedNode> onStart) {
        inWorld(seed, world -> {
            world.onStart = onStart;
            new Schedule(world).play();
        });
    }

    /** All up to {@code -Dkermes.schedules}, or the one to replay. */
    static LongStream seeds(long defaultCount) {
        return REPLAYED_SEED == null
                ? LongStream.range(0, Long.getLong("kermes.schedules", defaultCount))
                        .parallel()
                : LongStream.of(REPLAYED_SEED);
    }

    static void inWorld(long seed, Consumer<Simulation> play) {
        try (Simulation world = new Simulation(seed)) {
            play.accept(world);
        } catch (AssertionError | RuntimeException failure) {
            throw new AssertionError("Replay with -Dkermes.seed=" + seed + ": " + failure.getMessage(), failure);
        }
    }

    private void play() {
        int shards = world.pick(List.of(1, 2, 3, 3, 3));
        world.yields = random.nextBoolean();
        world.options = new Store.Options(true, world.pick(List.of(0, 10)), 1000, 2000, random.nextBoolean(), 1);
        world.startShards(shards, shards < 3 || random.nextInt(3) == 0 ? 2 : 1);
        world.maxDelayMs = world.pick(List.of(5, 50, 300));
        world.breakChance = world.pick(List.of(0.0, 0.002, 0.02));
        Faults faults = new Faults(world, this::restart);
        for (int step = 0; step < STEPS; step++) {
            faults.disturb(world.pick(world.nodes));
            world.nodes.stream()
                    .filter(node -> node.isRunning() && random.nextInt(4) == 0)
                    .forEach(node -> node.store.save());
            write();
            world.run(random.nextInt(MAX_STEP_MS));
        }
        world.heal();
        settle();
        write();
        settle();
    }

    private void write() {
        world.nodes.stream().filter(SimulatedNode::takesWrites).forEach(node -> node.store.write());
    }

    private void restart(SimulatedNode node) {
        if (random.nextBoolean()) {
            node.savedData = SimulatedStore.Saved.NOTHING;
        }
        node.log("Restarts with " + node.savedData.data().writes().size() + " writes");
        node.start(random.nextInt(4) == 0 ? world.newIp() : node.ip);
    }

    private void settle() {
        long deadlineMs = world.nowMs() + MAX_HEALING_MS;
        Optional<String> discord;
        do {
            world.run(5 * Bus.TICK_MS);
            discord = world.nodes.stream()
                    .flatMap(node -> world.nodes.stream().map(other -> discord(node, other)))
                    .filter(Objects::nonNull)
                    .findFirst();
        } while (discord.isPresent() && world.nowMs() < deadlineMs);
        assertThat(discord).as("after healing").isEmpty();
    }

    /** How the observer's view of the subject differs from the subject's own, or null. */
    private static String discord(SimulatedNode observer, SimulatedNode subject) {
        Node seen = observer.viewOf(subject);
        Node truth = subject.state.myself();
        if (!truth.isReplica() && !subject.takesWrites()) {
            return subject + " is no replica, and takes no writes";
        }
        if (!observer.health.isOk() || seen.liveness() != Liveness.UP) {
            return observer + " sees a failure";
        }
        if (!Objects.equals(seen.primaryId(), truth.primaryId())
                || !observer.state.slots().of(seen).equals(subject.state.slots().of(truth))) {
            return observer + " is wrong about " + subject;
        }
        boolean follows = subject.id.equals(observer.state.myself().primaryId());
        boolean isLevel = observer.store.replicator().follower().state() == Follower.State.STREAMING
                && observer.store.data.writes().equals(subject.store.data.writes());
        return follows && (truth.isReplica() || !isLevel) ? observer + " does not equal its primary " + subject : null;
    }
}
