package io.kermes.e2e.chaos;

import java.time.Duration;
import java.util.List;
import org.awaitility.core.ConditionTimeoutException;

/** Carries out one round's fault on a healthy shard. */
final class Strike {
    private static final Duration ELECTION_LIMIT = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final Network network;
    private final Round round;
    private final Node primary;
    private final Node replica;

    Strike(Cluster cluster, Round round, Node primary) {
        this.cluster = cluster;
        this.round = round;
        this.primary = primary;
        network = cluster.network();
        replica = cluster.copiesOf(round.shard()).stream()
                .filter(copy -> !copy.equals(primary))
                .toList()
                .get(round.replica());
    }

    /** Returns when it is time to heal. */
    void run() {
        switch (round.fault()) {
            case KILL_PRIMARY -> depose(primary.server()::kill);
            case RESTART_PRIMARY -> primary.server().kill();
            case KILL_REPLICA -> hold(replica.server()::kill);
            case KILL_SHARD -> hold(() -> Cluster.kill(cluster.copiesOf(round.shard())));
            case KILL_PRIMARY_OF_LAGGARD -> {
                hold(() -> network.separate(List.of(replica), List.of(primary)));
                depose(primary.server()::kill);
            }
            case WIPE_PRIMARY -> wipe(primary);
            case WIPE_REPLICA -> wipe(replica);
            case FREEZE_PRIMARY -> {
                depose(primary.server()::freeze);
                primary.server().thaw();
            }
            case ISOLATE_PRIMARY -> depose(() -> network.separate(List.of(primary), allBut(primary)));
            case ISOLATE_MAJORITY ->
                depose(() -> network.separate(List.of(primary, replica), allBut(primary, replica)));
            case DEAFEN_PRIMARY -> depose(() -> network.drop(allBut(primary), List.of(primary)));
            case MUTE_PRIMARY -> depose(() -> network.drop(List.of(primary), allBut(primary)));
            case HAND_OVER -> depose(() -> replica.server().call("CLUSTER", "FAILOVER"));
        }
    }

    private void hold(Runnable fault) {
        fault.run();
        Pause.of(cluster.stretch(round.hold()));
    }

    /** The fault outlasts the election, so that clients of the old primary and of the new one overlap. */
    private void depose(Runnable fault) {
        Node witness = cluster.copiesOf((round.shard() + 1) % Cluster.SHARDS).getFirst();
        hold(() -> {
            fault.run();
            try {
                cluster.eventually("the primary is replaced")
                        .atMost(cluster.stretch(ELECTION_LIMIT))
                        .until(() -> !cluster.viewOf(witness).primaries().contains(primary));
            } catch (ConditionTimeoutException _) {
                // Only the recovery is required. The report counts the primaries that were replaced.
            }
        });
    }

    private static void wipe(Node node) {
        node.server().kill();
        node.wipe();
    }

    private List<Node> allBut(Node... some) {
        return cluster.nodes().stream()
                .filter(node -> !List.of(some).contains(node))
                .toList();
    }
}
