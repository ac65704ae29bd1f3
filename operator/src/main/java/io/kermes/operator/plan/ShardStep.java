package io.kermes.operator.plan;

import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Shard;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Work on a primary and its replicas, in either kind of resource. */
public sealed interface ShardStep extends Step {
    record UpdateLedgers(Map<Integer, Ledger> byShard) implements ShardStep {
        @Override
        public String message() {
            return "Recording the state of shards " + new TreeSet<>(byShard.keySet());
        }
    }

    record CreateShards(List<Integer> indexes, int pods) implements ShardStep {
        @Override
        public String message() {
            return "Creating shards " + indexes;
        }
    }

    record ScaleShard(int index, int pods) implements ShardStep {
        @Override
        public String message() {
            return "Giving shard " + index + " " + pods + " pods";
        }
    }

    record RestartPod(String pod, String why) implements ShardStep {
        @Override
        public String message() {
            return "Restarting " + pod + ", " + why;
        }
    }

    /** An empty role removes the label. */
    record LabelPods(Map<String, String> roleByPod) implements ShardStep {
        @Override
        public String message() {
            return "Updating the Services for " + new TreeSet<>(roleByPod.keySet());
        }
    }

    record ClearRequest(String pod) implements ShardStep {
        @Override
        public String message() {
            return pod + " is no primary, as was asked";
        }
    }

    record AttachReplica(Member<Node> replica, Member<Node> primary) implements ShardStep {
        @Override
        public String message() {
            return "Making " + replica.podName() + " a replica of " + primary.podName();
        }
    }

    /** A planned change of primary, which loses no write. */
    record HandOver(Member<Node> from, Member<Node> to, String why) implements ShardStep {
        @Override
        public String message() {
            return "Handing over from " + from.podName() + " to " + to.podName() + ", " + why;
        }
    }

    /** Tells a primary that it is not the one that is cut off. */
    record Reassure(Member<Node> primary) implements ShardStep {
        @Override
        public String message() {
            return "Letting " + primary.podName() + " take writes, though its replicas are silent";
        }

        @Override
        public boolean isAlarming() {
            return true;
        }
    }

    /** Lets a shard whose copies are all empty be founded again. */
    record StartAnew(Shard shard) implements ShardStep {
        @Override
        public String message() {
            return "Letting shard " + shard.index() + " start anew, as was asked: its keys are lost";
        }

        @Override
        public boolean isAlarming() {
            return true;
        }
    }

    /** @param pod the one that carries the request */
    record AcceptLoss(Member<Node> primary, String pod) implements ShardStep {
        @Override
        public String message() {
            return "Letting " + primary.podName() + " serve with no proof, as was asked: writes that it lacks are lost";
        }

        @Override
        public boolean isAlarming() {
            return true;
        }
    }

    record ClearAcceptance(String pod) implements ShardStep {
        @Override
        public String message() {
            return "The shard of " + pod + " serves, and has no more loss to accept";
        }
    }

    record Configure(Map<Node, Map<String, String>> changesByNode) implements ShardStep {
        @Override
        public String message() {
            return "Applying spec.config to " + changesByNode.size() + " running nodes";
        }
    }
}
