package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Peer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** What one node of the model knows of the others, and how that spreads. */
final class ModelBus {
    private static final int BAN_SECONDS = 60;

    final Map<ModelNode, Heard> known = new LinkedHashMap<>();
    SlotTable table = SlotTable.EMPTY;

    private final Map<ModelNode, Long> bannedUntil = new LinkedHashMap<>();
    private final ModelNode myself;
    private final ModelKubernetes world;

    /** {@code primary} is null for a primary. */
    record Heard(Address address, ModelNode primary, long epoch, long at) {}

    ModelBus(ModelNode myself) {
        this.myself = myself;
        this.world = myself.world;
    }

    void restart() {
        bannedUntil.clear();
        known.replaceAll((_, heard) -> new Heard(heard.address, heard.primary, heard.epoch, world.seconds));
    }

    void gossip() {
        bannedUntil.values().removeIf(until -> until < world.seconds);
        List<ModelNode> reached = known.keySet().stream().filter(this::reaches).toList();
        for (ModelNode peer : reached) {
            if (world.soon() || known.get(peer).at < world.seconds - 2) {
                hear(peer);
                if (peer.bus.known.containsKey(myself)) {
                    peer.bus.hear(myself);
                }
            }
        }
        if (!reached.isEmpty()) {
            believeRumors(reached.get(world.random.nextInt(reached.size())).bus);
        }
    }

    void meet(ModelNode other) {
        hear(other);
        other.bus.hear(myself);
    }

    void forget(ModelNode other) {
        known.remove(other);
        bannedUntil.put(other, world.seconds + BAN_SECONDS);
    }

    void hear(ModelNode peer) {
        if (!bannedUntil.containsKey(peer)) {
            known.put(peer, peer.heartbeat());
            if (peer.bus.table.epoch() > table.epoch()) {
                table = peer.bus.table;
            }
        }
    }

    boolean reaches(ModelNode peer) {
        return peer.answers()
                && known.containsKey(peer)
                && known.get(peer).address.equals(peer.pod.address);
    }

    boolean hasFailed(ModelNode peer) {
        return suspects(peer) && isMajority(voter -> voter.bus.suspects(peer));
    }

    /** Among the slot owners that it knows of. */
    boolean isMajority(Predicate<ModelNode> agrees) {
        List<ModelNode> voters =
                table.owners().keySet().stream().filter(this::knows).toList();
        return voters.stream()
                        .filter(voter -> (voter.equals(myself) || reaches(voter))
                                && !voter.slots().isEmpty())
                        .filter(agrees)
                        .count()
                > voters.size() / 2;
    }

    boolean knows(ModelNode node) {
        return node.equals(myself) || known.containsKey(node);
    }

    List<Peer> peers() {
        List<Peer> peers = new ArrayList<>(List.of(line(myself, myself.heartbeat(), "myself")));
        known.forEach((peer, heard) ->
                peers.add(line(peer, heard, hasFailed(peer) ? "fail" : suspects(peer) ? "fail?" : "")));
        return peers;
    }

    private boolean suspects(ModelNode peer) {
        return known.containsKey(peer) && world.seconds - known.get(peer).at > ModelServer.TIMEOUT_SECONDS;
    }

    private Peer line(ModelNode node, Heard heard, String flag) {
        boolean isReplica = heard.primary != null && table.of(node).isEmpty();
        // The link to a frozen process stays open.
        boolean connected = node.pod.running && heard.address.equals(node.pod.address);
        return new Peer(
                node.id,
                heard.address,
                Set.of(isReplica ? "slave" : "master", flag),
                isReplica ? heard.primary.id : null,
                heard.epoch,
                connected,
                table.of(node));
    }

    private void believeRumors(ModelBus other) {
        other.bannedUntil.forEach((node, until) -> {
            if (until >= world.seconds && !node.equals(myself) && !node.equals(myself.primary)) {
                known.remove(node);
                bannedUntil.putIfAbsent(node, until);
            }
        });
        other.known.forEach((node, heard) -> {
            boolean isNews = !known.containsKey(node) || (suspects(node) && other.reaches(node));
            if (isNews && !node.equals(myself) && !bannedUntil.containsKey(node)) {
                known.put(node, heard);
            }
        });
    }
}
