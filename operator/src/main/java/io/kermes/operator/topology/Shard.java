package io.kermes.operator.topology;

import java.util.Optional;

/**
 * One StatefulSet.
 *
 * @param pod absent while there is none, or it is terminating
 * @param primary absent while the shard is silent: its node gave no answer
 */
public record Shard(int index, Ledger ledger, Optional<ShardPod> pod, Optional<Node> primary) {
    public boolean isSilent() {
        return primary.isEmpty();
    }

    /** The node of a shard that is known not to be silent. */
    public Node node() {
        return primary.orElseThrow();
    }

    /** The slots that its node claims or, if it is silent, may claim. */
    public Slots slots() {
        return primary.map(Node::slots).orElse(ledger.slots());
    }

    public boolean isInService() {
        return pod.filter(ShardPod::inService).isPresent();
    }

    public Optional<String> fault() {
        return pod.filter(present -> present.fault() != null).map(present -> present.name() + ": " + present.fault());
    }
}
