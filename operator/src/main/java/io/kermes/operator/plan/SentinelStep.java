package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Sentinel;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Work on sentinels, and in their place. */
public sealed interface SentinelStep extends Step {
    record CreateSentinels(int pods) implements SentinelStep {
        @Override
        public String message() {
            return "Creating " + pods + " sentinels";
        }
    }

    record ScaleSentinels(int pods) implements SentinelStep {
        @Override
        public String message() {
            return "Going to " + pods + " sentinels";
        }
    }

    record Monitor(List<Sentinel> sentinels, Member<Node> primary, Map<String, String> settings)
            implements SentinelStep {
        @Override
        public String message() {
            return "Having " + sentinels.size() + " sentinels monitor " + primary.podName();
        }
    }

    record TuneSentinels(List<Sentinel> sentinels, Map<String, String> settings) implements SentinelStep {
        @Override
        public String message() {
            return "Giving the sentinels " + new TreeMap<>(settings);
        }
    }

    record ForgetAddresses(Map<Sentinel, List<Address>> goneBySentinel) implements SentinelStep {
        @Override
        public String message() {
            return "Having the sentinels forget pods that are gone";
        }
    }

    /** Ends their watch, so that they cannot promote one node while the operator promotes another. */
    record StandDown(List<Sentinel> sentinels) implements SentinelStep {
        @Override
        public String message() {
            return "Taking the failover from the sentinels, which cannot do it";
        }

        @Override
        public boolean isAlarming() {
            return true;
        }
    }

    record Promote(Member<Node> heir) implements SentinelStep {
        @Override
        public String message() {
            return "Making " + heir.podName() + " the primary, as no node has newer data";
        }
    }
}
