package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Who belongs to a replica set: replicas are learnt from the primary's INFO, and sentinels from their hellos. */
public final class Discovery {
    private static final int MAX_REPLICAS = 256;
    private static final int MAX_PEERS = 64;

    private final ReplicaSet set;
    private final Set<Instance> strangers = new HashSet<>();

    Discovery(ReplicaSet set) {
        this.set = set;
    }

    /** Forgets every replica and sentinel. Those that still run are found again. The caller saves. */
    public void reset() {
        set.abandonFailover();
        set.initiative.settle();
        set.ballot.settle();
        Stream.concat(set.replicas.stream(), set.peers.stream()).forEach(this::drop);
        set.alert();
        set.warn("+reset-master", set.label());
    }

    /** Forgets one replica or sentinel, and returns whether there was one. The caller saves. */
    public boolean forget(@Nullable Endpoint address) {
        List<Instance> found = Stream.<Instance>concat(set.replicas.stream(), set.peers.stream())
                .filter(instance -> instance.isAt(address))
                .toList();
        found.forEach(instance -> set.note("-" + instance.kind(), instance.label()));
        found.forEach(this::drop);
        return !found.isEmpty();
    }

    /** Whether a report is really this node's. If it is not, the node is shunned. */
    boolean admits(Node node, Report report) {
        String installation = set.sentinel.host.installation();
        if (!installation.isEmpty() && !installation.equals(report.installation())) {
            refuse(node, "is of another installation");
            return false;
        }
        Node twin = set.nodes()
                .filter(other -> !other.equals(node)
                        && other.isCurrent()
                        && other.report.runId().equals(report.runId()))
                .findFirst()
                .orElse(null);
        if (twin != null && !outranks(node, twin, report)) {
            return false;
        }
        strangers.remove(node);
        return true;
    }

    void learnFrom(Node node) {
        if (!node.equals(set.primary) || !node.hasReported()) {
            return;
        }
        Endpoint upstream = node.report.follows();
        if (node.report.isPrimary()) {
            node.report.replicas().forEach(this::addReplica);
        } else if (upstream != null && !set.sentinel.host.installation().isEmpty()) {
            // Sentinels that have lost their files start from a node that may have lost its role since.
            addReplica(upstream);
        }
    }

    void hear(Hello hello) {
        if (!set.sentinel.canReach(hello.sender()) || !set.sentinel.canReach(hello.primary())) {
            return;
        }
        Peer sender = addPeer(hello.sender(), hello.id());
        if (sender == null) {
            return;
        }
        sender.greetedMs = set.nowMs();
        set.sentinel.observe(Math.max(hello.epoch(), hello.configEpoch()));
        if (hello.configEpoch() > set.configEpoch) {
            adopt(hello, sender);
        }
    }

    void addReplica(Endpoint address) {
        if (nodeAt(address) == null && set.sentinel.canReach(address) && set.replicas.size() < MAX_REPLICAS) {
            Node replica = new Node(set, address);
            set.replicas.add(replica);
            added("+slave", replica);
        }
    }

    /** It replaces any entry with its id or its address, so that no sentinel counts twice and no dead one lingers. */
    @Nullable
    Peer addPeer(Endpoint address, String id) {
        for (Peer known : set.peers) {
            if (known.id.equals(id) && known.isAt(address)) {
                return known;
            }
        }
        String event = "+sentinel";
        for (Peer known : set.peers) {
            if (known.id.equals(id)) {
                event = "+sentinel-address-switch";
                drop(known);
            } else if (known.isAt(address)) {
                set.note("-dup-sentinel", known.label());
                drop(known);
            }
        }
        if (set.peers.size() == MAX_PEERS) {
            return null;
        }
        Peer peer = new Peer(set, address, id);
        set.peers.add(peer);
        added(event, peer);
        return peer;
    }

    private void adopt(Hello hello, Peer sender) {
        Node next = nodeAt(hello.primary());
        if (set.primary.equals(next) && (set.failover == null || set.failover.epoch > hello.configEpoch())) {
            set.configEpoch = hello.configEpoch();
            set.ballot.settle();
            set.sentinel.ledger.changed();
            return;
        }
        set.warn("+config-update-from", sender.label());
        set.switchTo(next == null ? new Node(set, hello.primary()) : next, hello.configEpoch(), "observer");
    }

    /**
     * Two entries lead to one process: by an alias, or by a stale name whose address has passed to another pod. Only one
     * may count, or a primary could be told to follow itself.
     */
    private boolean outranks(Node node, Node twin, Report report) {
        boolean wins = node.equals(set.primary) ? report.isPrimary() : twin.equals(set.primary) && !report.isPrimary();
        Node winner = wins ? node : twin;
        Node loser = wins ? twin : node;
        if (!loser.equals(set.primary) && winner.isAt(loser.endpoint)) {
            drop(loser);
            set.sentinel.ledger.changed();
        } else {
            refuse(loser, "is the same server as " + winner.endpoint);
            if (!wins && !winner.equals(set.primary) && !loser.equals(set.primary)) {
                // Either name may be the stale one.
                winner.disconnect(0);
            }
        }
        return wins;
    }

    private void refuse(Node node, String why) {
        if (strangers.add(node)) {
            set.warn("+stranger", node.label() + " #" + why);
        }
        node.shun();
    }

    private void added(String event, Instance instance) {
        if (set.sentinel.isStarted()) {
            set.note(event, instance.label());
            set.sentinel.ledger.changed();
        }
    }

    private void drop(Instance instance) {
        switch (instance) {
            case Node node -> set.replicas.remove(node);
            case Peer peer -> set.peers.remove(peer);
        }
        strangers.remove(instance);
        instance.disconnect(0);
    }

    private @Nullable Node nodeAt(Endpoint address) {
        return set.nodes().filter(node -> node.isAt(address)).findFirst().orElse(null);
    }
}
