package io.kermes.dataplane.sentinel.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.config.LineSplitter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;

/** One seeded run: a healthy group, a burst of faults, and the healing after it. */
final class Schedule {
    private static final int FAULTS = 6;
    private static final int MAX_FAULT_GAP_MS = 2500;
    private static final int MAX_JUMP_MS = 4000;
    private static final int HEALING_LIMIT_MS = 120_000;
    private static final int CHECK_PERIOD_MS = 100;
    private static final int STEADY_MS = 1500;

    final World world;
    final List<ModelNode> nodes = new ArrayList<>();
    final List<SimulatedSentinel> sentinels = new ArrayList<>();
    final Map<Long, String> leadersByEpoch = new HashMap<>();

    private final RandomGenerator random;

    Schedule(long seed, boolean isKermes) {
        world = new World(seed);
        random = world.random;
        for (int count = 2 + random.nextInt(2); count > 0; count--) {
            addNode(isKermes);
        }
        int size = random.nextInt(8) == 0 ? 5 : 3;
        List<List<String>> file = Stream.of(
                        "monitor shop " + nodes.getFirst().endpoint.host() + " 6379 "
                                + (1 + random.nextInt(size / 2 + 1)),
                        "down-after-milliseconds shop 1000",
                        "failover-timeout shop 3000")
                .map(LineSplitter::split)
                .toList();
        while (sentinels.size() < size) {
            sentinels.add(new SimulatedSentinel(world, file, leadersByEpoch));
        }
        world.runFor(Instance.HELLO_PERIOD_MS + 200);
    }

    /** The first is the primary. */
    void addNode(boolean isKermes) {
        ModelNode node = new ModelNode(world, isKermes);
        node.upstream = nodes.isEmpty() ? null : nodes.getFirst();
        node.linkUp = !nodes.isEmpty();
        nodes.add(node);
    }

    void run() {
        for (int fault = 0; fault < FAULTS; fault++) {
            injectFault();
            world.runFor(random.nextInt(MAX_FAULT_GAP_MS));
        }
        world.cutOff.clear();
        world.maxDelayMs = 3;
        world.lossRate = 0;
        world.machines.values().stream().filter(machine -> !machine.alive).forEach(World.Machine::restart);
        int steadyMs = 0;
        for (int waitedMs = 0; steadyMs < STEADY_MS; waitedMs += CHECK_PERIOD_MS) {
            assertThat(waitedMs).as("the time to agree on one primary").isLessThan(HEALING_LIMIT_MS);
            world.runFor(CHECK_PERIOD_MS);
            steadyMs = isSettled() ? steadyMs + CHECK_PERIOD_MS : 0;
        }
    }

    /** One node leads, every other follows it, and every sentinel names it under the same epoch. */
    boolean isSettled() {
        ModelNode primary = primary();
        long configEpoch = sentinels.getFirst().set().configEpoch;
        return primary.leads()
                && primary.replicas().size()
                        == nodes.stream().filter(node -> node.alive).count() - 1
                && sentinels.stream()
                        .filter(each -> each.alive)
                        .map(SimulatedSentinel::set)
                        .allMatch(set -> set.primary.isAt(primary.endpoint)
                                && set.configEpoch == configEpoch
                                && !set.isFailingOver());
    }

    ModelNode primary() {
        return (ModelNode) world.machines.get(sentinels.getFirst().set().primary.endpoint);
    }

    private void injectFault() {
        ModelNode node = random.nextBoolean() ? primary() : any(nodes);
        SimulatedSentinel sentinel = any(sentinels);
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> strike(node, "crashes", node::crash);
            case 3 -> strike(node, "restarts", () -> restart(node));
            case 4 -> strike(sentinel, "crashes", sentinel::crash);
            case 5 -> strike(sentinel, "restarts", sentinel::restart);
            case 6 ->
                strike(
                        sentinel,
                        "has its clock jump",
                        () -> sentinel.clockOffsetMs += random.nextInt(-MAX_JUMP_MS / 4, MAX_JUMP_MS));
            case 7, 8 -> partition();
            case 9 -> {
                world.maxDelayMs = 1 + random.nextInt(400);
                world.lossRate = random.nextDouble(0.02);
            }
            case 10 -> strike(node, "tries to hand over", () -> node.handOver(any(nodes)));
            default ->
                strike(sentinel, "is asked for a failover", () -> {
                    if (sentinel.alive) {
                        sentinel.set().initiative.request(true);
                    }
                });
        }
    }

    private void restart(ModelNode node) {
        // With every copy lost there is rightly nobody to promote.
        if (random.nextBoolean() && nodes.stream().allMatch(each -> each.term > 0)) {
            node.loseData();
        }
        node.restart();
    }

    private void partition() {
        world.cutOff.clear();
        world.machines.values().stream()
                .filter(_ -> random.nextInt(3) == 0)
                .forEach(machine -> strike(machine, "is cut off", () -> world.cutOff.add(machine)));
    }

    private void strike(World.Machine machine, String what, Runnable fault) {
        world.record(machine, "FAULT: " + what);
        fault.run();
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
