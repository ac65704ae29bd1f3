package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Migration;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Slots;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A server, reduced to what it believes about the cluster. */
final class ModelNode {
    final String id;
    final Map<ModelNode, Address> known = new LinkedHashMap<>();
    final Map<ModelNode, Slots> beliefs = new LinkedHashMap<>();
    final Set<ModelNode> banned = new HashSet<>();
    Map<String, String> settings = Map.of();
    Address address;
    boolean alive = true;
    boolean frozen;
    Export export;

    record Export(ModelNode target, Slots slots) {}

    ModelNode(String id, Address address) {
        this.id = id;
        this.address = address;
    }

    boolean answers() {
        return alive && !frozen;
    }

    Slots slots() {
        return slotsOf(this);
    }

    void meet(ModelNode other) {
        known.put(other, other.address);
        other.known.put(this, address);
    }

    void forget(ModelNode other) {
        known.remove(other);
        beliefs.remove(other);
        banned.add(other);
    }

    void addSlots(Slots slots) {
        assertThat(believedOwned().sharedWith(slots))
                .as("slots that %s knows to be taken", id)
                .isEqualTo(Slots.NONE);
        believe(this, slots);
    }

    /** Slots that an owner no longer claims stay its own in the eyes of others, until somebody else claims them. */
    void believe(ModelNode owner, Slots slots) {
        beliefs.replaceAll((node, owned) -> owned.minus(slots));
        beliefs.merge(owner, slots, Slots::plus);
    }

    void ping(ModelNode other) {
        if (answers() && reaches(other)) {
            other.hear(this);
            hear(other);
        }
    }

    Node answer() {
        List<Peer> peers = new ArrayList<>(List.of(peer(this, address, "myself")));
        known.forEach((other, at) -> peers.add(peer(other, at, reaches(other) ? "master" : "fail?")));
        List<Migration> migrations = export == null ? List.of() : List.of(new Migration(true, "replicating", 0, ""));
        return new Node(address, id, peers, believedOwned().equals(Slots.ALL), slots().size(), migrations, settings);
    }

    private void hear(ModelNode sender) {
        if (!known.containsKey(sender)) {
            return;
        }
        known.put(sender, sender.address);
        if (!slotsOf(sender).equals(sender.slots())) {
            believe(sender, sender.slots());
        }
        sender.known.forEach((other, at) -> {
            if (!other.equals(this) && !banned.contains(other)) {
                known.putIfAbsent(other, at);
            }
        });
    }

    private boolean reaches(ModelNode other) {
        return other.answers() && other.address.equals(known.get(other));
    }

    private Slots slotsOf(ModelNode owner) {
        return beliefs.getOrDefault(owner, Slots.NONE);
    }

    private Slots believedOwned() {
        return Slots.union(beliefs.values().stream());
    }

    private Peer peer(ModelNode node, Address at, String flag) {
        return new Peer(node.id, at, Set.of(flag), Long.parseLong(node.id), true, slotsOf(node));
    }
}
