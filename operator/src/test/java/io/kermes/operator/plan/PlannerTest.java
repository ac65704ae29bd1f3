package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.ShardPod;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlannerTest {
    private final Simulation simulation = new Simulation(new Random(1), 3);
    private final ModelCluster cluster = simulation.cluster;

    PlannerTest() {
        simulation.settle();
    }

    @Test
    void silentShardDoesNotHoldUpTheRepairOfAnother() {
        Slots lost = node(1).slots();
        node(0).alive = false;
        cluster.shards.get(1).killPod();

        simulation.runUntil(() -> cluster.shards.get(1).inService);

        assertThat(node(1).slots()).isEqualTo(lost);
    }

    @Test
    void slotsOfTheOnlySurvivorAreNotGivenAwayWhileItIsSilent() {
        Slots kept = node(0).slots();
        node(0).alive = false;
        cluster.shards.get(1).killPod();
        cluster.shards.get(2).killPod();

        simulation.runUntil(() -> cluster.shards.get(1).inService && cluster.shards.get(2).inService);
        simulation.runUntil(() -> simulation.plan().message().equals("No answer from shards [0]"));

        assertThat(node(1).slots().plus(node(2).slots())).isEqualTo(Slots.ALL.minus(kept));
    }

    @Test
    void slotsJustMovedToASilentShardDoNotReturnToTheirSource() {
        simulation.scaleTo(4);
        simulation.runUntil(() -> simulation.slotsMoved > 0);
        Slots moved = node(3).slots();
        node(3).alive = false;
        IntStream.range(0, 3).forEach(index -> cluster.shards.get(index).killPod());

        simulation.runUntil(() -> simulation.plan().message().equals("No answer from shards [3]")
                && IntStream.range(0, 3).allMatch(index -> cluster.shards.get(index).inService));

        assertThat(Slots.union(cluster.liveNodes().stream().map(ModelNode::slots)))
                .isEqualTo(Slots.ALL.minus(moved));
    }

    @Test
    void replacedNodeThatStillServesIsNotForgotten() {
        ModelNode forcedOut = node(1);
        cluster.startPod(cluster.shards.get(1));

        simulation.runUntil(() -> simulation.plan().message().contains("belongs to no shard"));

        assertThat(node(0).known).containsKey(forcedOut);
        assertThat(node(1).slots()).isEqualTo(Slots.NONE);
    }

    @Test
    void shardThatNeverAnsweredGoesWhenTheScaleUpIsReversed() {
        cluster.createShard(3);
        cluster.startPod(cluster.shards.get(3));
        node(3).alive = false;

        simulation.settle();

        assertThat(cluster.shards).containsOnlyKeys(0, 1, 2);
        assertThat(simulation.slotsMoved).isZero();
    }

    @Test
    void shardWithKeysButNoSlotsStays() {
        simulation.scaleTo(2);
        simulation.runUntil(() -> simulation.plan().reason().equals("Draining"));
        List<Shard> shards = new ArrayList<>(cluster.observe().shards());
        Shard leaving = shards.get(2);
        Node node = leaving.node();
        Node withKey = new Node(node.address(), node.id(), node.peers(), true, 1, List.of(), node.settings());
        shards.set(2, new Shard(2, leaving.ledger().withDrainedAt(null), leaving.pod(), Optional.of(withKey)));

        assertThat(planLater(shards).message()).isEqualTo("Shard 2 owns no slots, but still holds keys");
    }

    @Test
    void onlyAPodThatNeverJoinedIsRecreatedForANewTemplate() {
        List<Shard> shards = new ArrayList<>(cluster.observe().shards());
        Optional<ShardPod> stuck = Optional.of(new ShardPod("stuck", null, false, true, "ImagePullBackOff"));

        shards.set(2, new Shard(2, shards.get(2).ledger(), stuck, Optional.empty()));
        assertThat(planLater(shards)).isInstanceOf(Step.Wait.class);

        assertThat(Planner.next(
                        new Goal(1, Map.of()),
                        new Topology(List.of(new Shard(0, Ledger.BLANK, stuck, Optional.empty())), Set.of()),
                        cluster.now))
                .isEqualTo(new Step.RecreatePod("stuck"));
    }

    private Step planLater(List<Shard> shards) {
        return Planner.next(simulation.goal, new Topology(shards, Set.of()), cluster.now.plusSeconds(3_600));
    }

    private ModelNode node(int shard) {
        return cluster.shards.get(shard).node;
    }
}
