package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** One bounded piece of work. The name of each kind is the reason in the Progressing condition and in events. */
public sealed interface Step {
    String message();

    default String reason() {
        return getClass().getSimpleName();
    }

    record CreateShards(List<Integer> indexes) implements Step {
        @Override
        public String message() {
            return "Creating shards " + indexes;
        }
    }

    record UpdateLedgers(Map<Integer, Ledger> byShard) implements Step {
        @Override
        public String message() {
            return "Recording the state of shards " + new TreeSet<>(byShard.keySet());
        }
    }

    /** Accepts the new node of a shard whose pod was replaced. */
    record ReplaceNode(Shard shard) implements Step {
        @Override
        public String message() {
            return "Shard %d has a new, empty node in place of %s: the keys of its %d slots are lost"
                    .formatted(
                            shard.index(),
                            shard.ledger().nodeId(),
                            shard.ledger().slots().size());
        }
    }

    /** Deletes a pod that holds nothing and is stuck on an earlier template, such as one with a mistyped image. */
    record RecreatePod(String pod) implements Step {
        @Override
        public String message() {
            return "Recreating " + pod + ", which owns no slots, from the current spec";
        }
    }

    record UpdateService(Map<String, Boolean> inServiceByPod) implements Step {
        @Override
        public String message() {
            return "Updating the Service for " + new TreeSet<>(inServiceByPod.keySet());
        }
    }

    record ForgetNode(String nodeId, List<Node> on) implements Step {
        @Override
        public String message() {
            return "Forgetting node " + nodeId + ", which is gone";
        }
    }

    record MeetNodes(Map<Node, List<Address>> strangersByNode) implements Step {
        @Override
        public String message() {
            return "Introducing the nodes to each other";
        }
    }

    record AssignSlots(Shard shard, Slots slots) implements Step {
        @Override
        public String message() {
            return "Assigning %d unowned slots to shard %d".formatted(slots.size(), shard.index());
        }
    }

    record MoveSlots(Shard source, Shard target, Slots slots) implements Step {
        public boolean isRetry() {
            return source.node().exportFailure().isPresent();
        }

        @Override
        public String message() {
            return "Moving %d slots from shard %d to shard %d".formatted(slots.size(), source.index(), target.index())
                    + source.node()
                            .exportFailure()
                            .map(cause -> "; its last move failed: " + cause)
                            .orElse("");
        }
    }

    record RemoveShard(int index) implements Step {
        @Override
        public String message() {
            return "Removing shard " + index + ", which owns no slots";
        }
    }

    record Configure(List<Node> nodes, Map<String, String> settings) implements Step {
        @Override
        public String message() {
            return "Applying spec.config to " + nodes.size() + " running nodes";
        }
    }

    /** No step is safe yet. */
    record Wait(String reason, String message) implements Step {}

    record Settled() implements Step {
        @Override
        public String message() {
            return "The cluster matches the spec";
        }
    }
}
