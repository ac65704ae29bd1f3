package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Slots;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;

final class ClusterSimulation extends Simulation {
    static final int MAX_SHARDS = 5;

    /** The latest claim on each slot, whoever has heard of it. */
    SlotTable table = SlotTable.EMPTY;

    int slotsMoved;

    /** The operator's clock runs ahead while it waits for clients. */
    private Duration skipped = Duration.ZERO;

    ClusterSimulation(long seed, Goal goal, boolean hasVolumes) {
        super(seed, goal, hasVolumes);
    }

    @Override
    ModelServer newServer(ModelKubernetes home) {
        return new ModelNode(home, this);
    }

    @Override
    Step plan() {
        Step step = ClusterPlanner.next(
                goal, world.topology(), Instant.ofEpochSecond(world.seconds).plus(skipped));
        if (step.reason().equals("Draining")) {
            skipped = skipped.plusSeconds(20);
        }
        return step;
    }

    @Override
    void changeGoal() {
        long roomForHalf = Slots.COUNT * ModelServer.BYTES_PER_SLOT / 2;
        goal = new Goal(
                random.nextInt(1, MAX_SHARDS + 1),
                anyReplicas(),
                random.nextInt(8) == 0 ? roomForHalf : 0,
                goal.isReplicated());
    }

    ModelNode node(int shard, int ordinal) {
        return (ModelNode) pod(shard, ordinal).process;
    }

    Slots slotsOf(int shard) {
        return Slots.union(
                world.shards.get(shard).answeringServers().stream().map(server -> table.of((ModelNode) server)));
    }

    @Override
    void assertMatchesGoal() {
        List<ModelPod> pods = world.pods();
        assertThat(pods).hasSize(goal.shards() * goal.pods());
        for (int shard = 0; shard < goal.shards(); shard++) {
            assertWhole(world.shards.get(shard));
            assertThat(slotsOf(shard).size() - Slots.COUNT / goal.shards()).isBetween(0, 1);
            assertThat(world.shards.get(shard).ledger.slots()).isEqualTo(slotsOf(shard));
        }
        assertThat(Slots.union(IntStream.range(0, goal.shards()).mapToObj(this::slotsOf)))
                .isEqualTo(Slots.ALL);
        assertThat(pods)
                .allSatisfy(pod -> assertThat(((ModelNode) pod.process).bus.known.keySet())
                        .hasSize(pods.size() - 1)
                        .allMatch(ModelNode::answers));
    }
}
