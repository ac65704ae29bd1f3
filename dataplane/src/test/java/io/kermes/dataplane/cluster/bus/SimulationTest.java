package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.cluster.state.Handover;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Slots change hands at random while nodes crash, move and are cut off. */
class SimulationTest {
    private static final int STEPS = 60;
    /** Few enough that handovers keep meeting on the same slots. */
    private static final int MOVING_SLOTS_A_NODE = 3;

    private Simulation world;
    private RandomGenerator random;
    private final List<Integer> movingSlots = new ArrayList<>();
    /** Who served each slot last, and so holds its newest writes. */
    private final Map<Integer, SimulatedNode> holders = new HashMap<>();

    private final Map<Integer, SimulatedNode> takers = new HashMap<>();
    private final Set<NodeId> abortedJobs = new HashSet<>();

    static LongStream seeds() {
        return LongStream.range(0, Long.getLong("kermes.seeds", 40));
    }

    @ParameterizedTest(name = "seed {0}")
    @MethodSource("seeds")
    void slotNeverLeavesItsHolderAndAllAgreeAfterHealing(long seed) {
        world = Simulation.formed(seed, 3 + (int) (seed % 3));
        random = world.random();
        world.nodes.forEach(node -> node.state.slots().of(node.state.myself()).stream()
                .limit(MOVING_SLOTS_A_NODE)
                .forEach(slot -> {
                    movingSlots.add(slot);
                    holders.put(slot, node);
                }));
        world.maxDelayMs = 200;
        world.breakChance = 0.02;
        for (int step = 0; step < STEPS; step++) {
            disturb(pick(world.nodes));
            world.run(random.nextInt(400));
            movingSlots.forEach(this::assertOnlyItsHolderServes);
        }
        heal();
        world.nodes.forEach(this::assertSeesTheTruth);
    }

    private void disturb(SimulatedNode node) {
        if (!node.isRunning()) {
            node.start(random.nextBoolean() ? node.ip : world.newIp());
            return;
        }
        switch (random.nextInt(12)) {
            case 0 -> node.crash();
            case 1 -> world.isolated.add(node);
            case 2 -> world.isolated.clear();
            case 3, 4 -> node.state.bumpEpoch();
            default -> {
                if (node.state.offers().handover() == null) {
                    offer(node, pick(world.nodes));
                } else {
                    askOutcome(node, node.state.offers().handover());
                }
            }
        }
    }

    private void offer(SimulatedNode source, SimulatedNode target) {
        List<Integer> owned =
                movingSlots.stream().filter(slot -> serves(source, slot)).toList();
        if (owned.isEmpty() || source.equals(target)) {
            return;
        }
        int slot = pick(owned);
        assertOnlyItsHolderServes(slot);
        Handover handover =
                source.state.offers().beginHandover(NodeId.random(random), target.id, Simulation.slots(slot, slot));
        source.saver.saveEventually(() -> send(source, target, () -> {
            if (!abortedJobs.contains(handover.job())) {
                target.state.offers().takeOver(handover.offer());
                target.saver.saveEventually(() -> {});
                takers.put(slot, target);
            }
        }));
    }

    private void askOutcome(SimulatedNode source, Handover handover) {
        SimulatedNode target = world.nodes.stream()
                .filter(node -> node.id.equals(handover.target()))
                .findAny()
                .orElseThrow();
        send(source, target, () -> {
            abortedJobs.add(handover.job());
            boolean taken = target.state.offers().hasTaken(source.id, handover.offer());
            target.saver.saveEventually(() -> send(target, source, () -> {
                if (handover.equals(source.state.offers().handover())) {
                    if (taken) {
                        source.state.offers().yieldSlots(source.viewOf(target), handover.offer());
                    }
                    source.state.offers().endHandover();
                }
            }));
        });
    }

    private void send(SimulatedNode from, SimulatedNode to, Runnable arrival) {
        if (world.canReach(from, to)) {
            to.after(world.delayMs(), arrival);
        }
    }

    private static boolean serves(SimulatedNode node, int slot) {
        Handover handover = node.state.offers().handover();
        return node.isRunning()
                && node.state.owns(slot)
                && node.saver.savedClaim().slots().get(slot)
                && (handover == null || !handover.offer().slots().get(slot));
    }

    /** A node may come to serve a slot only by an offer that it took. */
    private void assertOnlyItsHolderServes(int slot) {
        List<SimulatedNode> servers =
                world.nodes.stream().filter(node -> serves(node, slot)).toList();
        assertThat(servers).as("servers of slot %d", slot).hasSizeLessThan(2);
        for (SimulatedNode server : servers) {
            if (!server.equals(holders.put(slot, server))) {
                assertThat(server).as("new server of slot %d", slot).isSameAs(takers.remove(slot));
            }
        }
        assertThat(world.nodes)
                .as("slot %d is never unassigned", slot)
                .allMatch(node -> node.state.slots().owner(slot) != null);
    }

    private void heal() {
        world.heal();
        world.run(2 * Simulation.NODE_TIMEOUT_MS);
        world.nodes.stream()
                .filter(node -> node.state.offers().handover() != null)
                .forEach(node -> askOutcome(node, node.state.offers().handover()));
        world.run(4 * Simulation.NODE_TIMEOUT_MS);
        movingSlots.forEach(this::assertOnlyItsHolderServes);
    }

    private void assertSeesTheTruth(SimulatedNode node) {
        assertThat(node.health.isOk()).isTrue();
        assertThat(node.state.nodes()).extracting(Node::configEpoch).doesNotHaveDuplicates();
        holders.forEach(
                (slot, holder) -> assertThat(node.state.slots().owner(slot).id())
                        .as("owner of slot %d", slot)
                        .isEqualTo(holder.id));
        for (SimulatedNode other : world.nodes) {
            assertThat(node.viewOf(other).address().ip()).isEqualTo(other.ip);
            assertThat(node.viewOf(other).liveness()).isEqualTo(Liveness.UP);
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
