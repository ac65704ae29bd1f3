package io.kermes.operator.plan;

import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;

/** Work on a primary and its replicas, in either kind of resource. */
public sealed interface ShardStep extends Step {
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

    record Configure(Map<Node, Map<String, String>> changesByNode) implements ShardStep {
        @Override
        public String message() {
            return "Applying spec.config to " + changesByNode.size() + " running nodes";
        }
    }
}
