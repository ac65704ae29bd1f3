package io.kermes.dataplane.cluster.bus;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.cluster.failover.Store;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.NodesConf;
import io.kermes.dataplane.cluster.wire.MessageType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailoverScenarioTest {
    private static final long SETTLE_MS = 4 * Simulation.NODE_TIMEOUT_MS;

    @AutoClose
    private final Simulation world = new Simulation(1);

    private SimulatedNode primary;
    private SimulatedNode first;
    private SimulatedNode second;

    private void start(int shards) {
        world.startShards(shards, 2);
        primary = world.nodes.getFirst();
        first = world.nodes.get(shards);
        second = world.nodes.get(2 * shards);
        write();
    }

    private void write() {
        primary.store.write();
        world.run(Bus.TICK_MS);
    }

    private void leaveFirstBehind() {
        world.isolated.add(first);
        write();
        write();
        primary.crash();
        world.isolated.clear();
    }

    @Test
    void replicaWithMostTakesOverAsSoonAsTheFailureIsAgreed() {
        start(3);
        leaveFirstBehind();
        world.run(Simulation.NODE_TIMEOUT_MS * 3 / 2 + 4 * Bus.TICK_MS);

        assertThat(second.takesWrites()).isTrue();
        assertThat(first.state.myself().primaryId()).isEqualTo(second.id);
    }

    @Test
    void replicaWithNothingIsElectedOnlyByForce() {
        start(3);
        world.options = new Store.Options(true, 0, 1000, 2000, false, 1);
        List.of(primary, first, second).forEach(SimulatedNode::crash);
        first.start(first.ip);
        world.run(SETTLE_MS);
        assertThat(first.takesWrites()).isFalse();

        first.failover.failOver(true);
        world.run(Bus.TICK_MS);
        assertThat(first.takesWrites()).isTrue();
    }

    @Test
    void replicaIsNotElectedWhileItMayNotOrOnceItsDataIsTooOld() {
        start(3);
        world.options = new Store.Options(false, 1, 1000, 2000, false, 1);
        primary.crash();
        world.run(SETTLE_MS);
        world.options = new Store.Options(true, 1, 1000, 2000, false, 1);
        world.run(SETTLE_MS);
        assertThat(List.of(first, second)).noneMatch(SimulatedNode::takesWrites);

        world.options = new Store.Options(true, 0, 1000, 2000, false, 1);
        world.run(SETTLE_MS);
        assertThat(List.of(first, second))
                .filteredOn(SimulatedNode::takesWrites)
                .hasSize(1);
    }

    @Test
    void voteIsOnDiskBeforeTheCandidateHasIt() {
        start(1);
        List<Long> savedVotes = new ArrayList<>();
        world.maxDelayMs = 300;
        first.bus.addObserver((_, header, type) -> {
            if (type == MessageType.FAILOVER_AUTH_ACK) {
                savedVotes.add(NodesConf.parse(primary.file).lastVoteEpoch() - header.currentEpoch());
            }
        });
        first.failover.failOver(true);
        world.run(SETTLE_MS);

        assertThat(savedVotes).containsExactly(0L);
    }

    @ParameterizedTest(name = "{0} shards")
    @ValueSource(ints = {1, 2, 3})
    void primaryThatRestartsEmptyYieldsToItsBestReplicaAtOnce(int shards) {
        world.yields = true;
        start(shards);
        leaveFirstBehind();
        primary.start(primary.ip);
        world.run(Simulation.NODE_TIMEOUT_MS * 3 / 4);

        assertThat(second.takesWrites()).isTrue();
        world.run(SETTLE_MS);
        assertThat(List.of(primary, first, second))
                .allSatisfy(node -> assertThat(node.store.data.writes()).hasSize(3));
    }

    @Test
    void emptyPrimaryWaitsForTheReplicaWithTheDataThoughAnEmptyOneSyncs() {
        world.yields = true;
        start(3);
        second.store.save();
        List.of(primary, first, second).forEach(SimulatedNode::crash);
        primary.start(primary.ip);
        first.start(first.ip);
        world.run(2 * SETTLE_MS);
        assertThat(List.of(primary, first)).noneMatch(SimulatedNode::takesWrites);

        second.start(second.ip);
        world.run(2 * SETTLE_MS);
        assertThat(List.of(primary, first, second))
                .allSatisfy(node -> assertThat(node.store.data.writes()).hasSize(1));
    }

    @Test
    void shardThatRestartsWholeIsLedByTheNodeWithTheNewestFiles() {
        world.yields = true;
        start(1);
        primary.store.save();
        first.store.save();
        write();
        second.store.save();
        world.nodes.forEach(SimulatedNode::crash);
        world.heal();
        world.run(SETTLE_MS);

        assertThat(second.takesWrites()).isTrue();
        assertThat(world.nodes)
                .allSatisfy(node -> assertThat(node.store.data.writes()).hasSize(2));
    }

    @ParameterizedTest(name = "{0} shards")
    @ValueSource(ints = {1, 2, 3})
    void handoverPassesOverADeadReplicaAndLosesNoWrite(int shards) {
        start(shards);
        Stream.of(first, second)
                .min(Comparator.comparing(node -> node.id))
                .orElseThrow()
                .crash();
        SimulatedNode heir = first.isRunning() ? first : second;
        world.maxDelayMs = 50;
        List<Boolean> demoted = new ArrayList<>();
        primary.failover.handOver(() -> demoted.add(primary.state.myself().isReplica()));
        for (int elapsedMs = 0; elapsedMs < SETTLE_MS && demoted.isEmpty(); elapsedMs++) {
            if (primary.takesWrites()) {
                primary.store.write();
            }
            world.run(1);
        }

        assertThat(demoted).containsExactly(true);
        assertThat(heir.store.data.writes()).hasSizeGreaterThan(100).isEqualTo(primary.store.data.writes());
    }

    @ParameterizedTest(name = "allowed: {0}")
    @ValueSource(booleans = {true, false})
    void spareReplicaMovesToAPrimaryThatHasLostItsOwn(boolean allowed) {
        world.options = new Store.Options(true, 10, 1000, 2000, allowed, 1);
        start(3);
        first.crash();
        second.crash();
        world.run(2 * SETTLE_MS);

        assertThat(world.nodes)
                .filteredOn(node -> node.isRunning()
                        && primary.id.equals(node.state.myself().primaryId()))
                .hasSize(allowed ? 1 : 0)
                .allSatisfy(node -> assertThat(node.store.data.writes()).isEqualTo(primary.store.data.writes()));
    }

    @ParameterizedTest(name = "allowed: {0}")
    @ValueSource(booleans = {true, false})
    void shardThatIsEmptiedByMigrationFollowsItsSlotsOnlyIfAllowed(boolean allowed) {
        world.options = new Store.Options(true, 10, 1000, 2000, allowed, 1);
        start(2);
        SimulatedNode target = world.nodes.get(1);
        target.state.offers().takeOver(primary.saver.savedClaim());
        world.run(SETTLE_MS);

        assertThat(primary.state.myself().primaryId()).isEqualTo(allowed ? target.id : null);
        assertThat(first.state.myself().primaryId()).isEqualTo(allowed ? target.id : primary.id);
    }

    @Test
    void nodeOfAnotherInstallationIsNotHeardEvenUnderAKnownId() {
        start(3);
        first.installationId = "other";
        first.failover.failOver(true);
        world.run(SETTLE_MS);

        assertThat(primary.takesWrites()).isTrue();
        assertThat(primary.viewOf(first).liveness()).isEqualTo(Liveness.FAILED);
    }
}
