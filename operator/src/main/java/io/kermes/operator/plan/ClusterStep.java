package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import java.util.List;
import java.util.Map;

/** Work on the members and slots of a cluster. */
public sealed interface ClusterStep extends Step {
    record ForgetNode(String nodeId, List<Node> on) implements ClusterStep {
        @Override
        public String message() {
            return "Forgetting node " + nodeId + ", which is gone";
        }
    }

    record MeetNodes(Map<Node, List<Address>> strangersByNode) implements ClusterStep {
        @Override
        public String message() {
            return "Introducing the nodes to each other";
        }
    }

    /** Has a replica replace a primary that is gone: by a vote if there can be one, and otherwise on the operator's word. */
    record TakeOver(Member<Node> heir, boolean byVote) implements ClusterStep {
        @Override
        public String message() {
            return "Promoting " + heir.podName() + ", whose primary is gone"
                    + (byVote ? "" : ", as no majority is left to vote");
        }

        @Override
        public boolean isAlarming() {
            return true;
        }
    }

    record AssignSlots(Shard shard, Slots slots) implements ClusterStep {
        @Override
        public String message() {
            return "Assigning %d unowned slots to shard %d".formatted(slots.size(), shard.index());
        }
    }

    /** Gives a shard back the slots of a node that has gone with the last copy of their keys. */
    record ReplaceNode(Shard shard, Slots slots) implements ClusterStep {
        @Override
        public String message() {
            return "Shard %d gets back %d slots that no node holds: any keys that they had are lost"
                    .formatted(shard.index(), slots.size());
        }

        @Override
        public boolean isAlarming() {
            return true;
        }
    }

    record MoveSlots(Shard source, Shard target, Slots slots) implements ClusterStep {
        @Override
        public String message() {
            return "Moving %d slots from shard %d to shard %d".formatted(slots.size(), source.index(), target.index())
                    + source.node()
                            .exportFailure()
                            .map(cause -> "; its last move failed: " + cause)
                            .orElse("");
        }

        @Override
        public boolean isAlarming() {
            return source.node().exportFailure().isPresent();
        }
    }

    record RemoveShard(int index) implements ClusterStep {
        @Override
        public String message() {
            return "Removing shard " + index + ", which owns no slots";
        }
    }
}
