package io.kermes.operator.topology;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A node that answered, and what it said.
 *
 * @param address where it answered
 * @param peers the nodes that it knows, with itself
 * @param clusterOk whether it takes commands on keys, rather than replying CLUSTERDOWN
 */
public record Node(
        Address address,
        String id,
        List<Peer> peers,
        boolean clusterOk,
        long keyCount,
        List<Migration> migrations,
        Map<String, String> settings) {

    /** The slots that it claims. */
    public Slots slots() {
        return slotsOf(Peer::isMyself);
    }

    /** The slots that it believes these nodes to own. */
    public Slots slotsOf(Predicate<Peer> owners) {
        return Slots.union(peers.stream().filter(owners).map(Peer::slots));
    }

    public Optional<Peer> peer(String peerId) {
        return peers.stream().filter(peer -> peer.id().equals(peerId)).findFirst();
    }

    public long configEpoch() {
        return peer(id).orElseThrow().configEpoch();
    }

    public boolean isMigrating() {
        return migrations.stream().anyMatch(Migration::isRunning);
    }

    /** Why its latest export failed, if it did. */
    public Optional<String> exportFailure() {
        return migrations.stream()
                .filter(Migration::export)
                .max(Comparator.comparingLong(Migration::createdAtSeconds))
                .filter(latest -> latest.state().equals("failed"))
                .map(Migration::message);
    }
}
