package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.memory.HashSlot;
import java.util.BitSet;
import org.junit.jupiter.api.Test;

class BusTest {
    private static final long SETTLE_MS = 4 * Simulation.NODE_TIMEOUT_MS;

    private final Simulation world = Simulation.formed(1, 3);
    private final SimulatedNode a = world.nodes.get(0);
    private final SimulatedNode b = world.nodes.get(1);
    private final SimulatedNode c = world.nodes.get(2);

    @Test
    void nodesThatMetInAChainAllKnowEachOtherInDistinctEpochs() {
        assertThat(world.nodes)
                .allMatch(node -> node.health.isOk() && node.state.nodes().size() == 3);
        assertThat(a.state.nodes()).extracting(Node::configEpoch).doesNotHaveDuplicates();
        assertThat(a.state.myself().address().ip()).isEqualTo(a.ip);
    }

    @Test
    void majorityFailsASilentNodeAndClearsItWhenItReturns() {
        world.isolated.add(c);
        world.run(SETTLE_MS);
        assertThat(a.viewOf(c).liveness()).isEqualTo(Liveness.FAILED);
        assertThat(a.bus.countFailureReports(c.id)).isEqualTo(1);
        assertThat(c.viewOf(a).liveness()).as("a minority only suspects").isEqualTo(Liveness.SUSPECTED);
        assertThat(world.nodes).noneMatch(node -> node.health.isOk());

        a.health.setRequireFullCoverage(false);
        c.health.setRequireFullCoverage(false);
        assertThat(a.health.isOk()).isTrue();
        assertThat(c.health.isOk()).isFalse();

        world.isolated.clear();
        world.run(SETTLE_MS);
        assertThat(world.nodes).allMatch(node -> node.health.isOk());
    }

    @Test
    void forgottenNodeLeavesEveryViewAndGossipDoesNotBringItBack() {
        a.bus.membership().forget(c.id);
        world.run(Membership.BAN_MS + SETTLE_MS);
        assertThat(a.viewOf(c)).isNull();
        assertThat(b.viewOf(c)).isNull();
        assertThat(b.state.slots().owner(HashSlot.COUNT - 1)).isNull();
    }

    @Test
    void unansweredMeetIsGivenUp() {
        a.bus.membership().meet(new Address("nobody", 1, 2));
        assertThat(a.bus.membership().peers()).hasSize(3);
        world.run(SETTLE_MS);
        assertThat(a.bus.membership().peers()).hasSize(2);
    }

    @Test
    void nodeOfAnotherClusterAtAKnownAddressIsNotMergedIn() {
        SimulatedNode stranger = world.addNode();
        c.crash();
        stranger.crash();
        stranger.start(c.ip);
        world.run(SETTLE_MS);
        assertThat(stranger.state.nodes()).hasSize(1);
        assertThat(a.viewOf(stranger)).isNull();
        assertThat(a.viewOf(c).address().isKnown()).isFalse();
    }

    @Test
    void clusterWhoseAddressesAllChangedReformsOnceMet() {
        world.nodes.forEach(SimulatedNode::crash);
        String first = a.ip;
        a.start(b.ip);
        b.start(first);
        c.start(world.newIp());
        world.run(SETTLE_MS);
        a.meet(b);
        a.meet(c);
        world.run(SETTLE_MS);
        assertThat(world.nodes).allMatch(node -> node.health.isOk());
        assertThat(world.nodes)
                .allSatisfy(node -> assertThat(b.viewOf(node).address().ip()).isEqualTo(node.ip));
    }

    @Test
    void staleOwnerLearnsFromAThirdNodeWhoHasItsSlots() {
        BitSet lost = new BitSet();
        a.state.onSlotsLost(lost::or);
        world.isolated.add(a);
        b.state.offers().takeOver(new Claim(b.state.currentEpoch(), Simulation.slots(0, 9)));
        world.run(SETTLE_MS);
        b.crash();
        world.isolated.clear();
        world.run(SETTLE_MS);
        assertThat(lost).isEqualTo(Simulation.slots(0, 9));
        assertThat(a.state.slots().owner(0).id()).isEqualTo(b.id);
    }
}
