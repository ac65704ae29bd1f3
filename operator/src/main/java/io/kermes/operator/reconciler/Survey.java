package io.kermes.operator.reconciler;

import io.kermes.operator.api.BootstrapStatus;
import io.kermes.operator.plan.ClusterStep;
import io.kermes.operator.plan.ShardStep;
import io.kermes.operator.plan.Step;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.PodState;
import io.kermes.operator.topology.ProxyState;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * What one pass found, in terms that both kinds of resource share.
 *
 * @param outage why clients are not served, or empty
 * @param members every pod that there is or should be
 */
record Survey(Step step, Optional<Problem> outage, List<Member<?>> members) {
    /** The reason of a wait for a backup, a restore or an import. */
    static final String TRANSFERRING = "Transferring";

    Stream<PodState> pods() {
        return members.stream().flatMap(member -> member.pod().stream());
    }

    Optional<Node> anyServer() {
        return servers().findFirst();
    }

    Stream<Node> servers() {
        return members.stream()
                .filter(Member::isUp)
                .map(Member::node)
                .filter(Node.class::isInstance)
                .map(Node.class::cast);
    }

    /** A step beside the planner's shows only when there is nothing else to show. */
    Survey alsoTaking(Step other) {
        return step instanceof Step.Settled ? new Survey(other, outage, members) : this;
    }

    boolean isAtRest() {
        return step instanceof Step.Settled && outage.isEmpty();
    }

    boolean isUntroubled() {
        return isAtRest() && pods().allMatch(pod -> pod.fault() == null);
    }

    /**
     * Puts off what would make a transfer start over. Repairs go ahead.
     *
     * @param transfer names one that is under way; it is asked only if that matters
     */
    Survey yieldingTo(Supplier<Optional<String>> transfer) {
        if (step.parts().stream().noneMatch(this::disturbs)) {
            return this;
        }
        return transfer.get()
                .map(name -> Step.allOf(step.parts().stream().filter(part -> !disturbs(part)))
                        .orElse(new Step.Wait(TRANSFERRING, step.reason() + " waits for " + name)))
                .map(rest -> new Survey(rest, outage, members))
                .orElse(this);
    }

    /** A resource is neither Ready nor settled until it has its data. */
    Survey during(BootstrapStatus bootstrap) {
        Survey unready =
                new Survey(step, outage.or(() -> Optional.of(new Problem(TRANSFERRING, bootstrap.message()))), members);
        return switch (bootstrap.phase()) {
            case Complete -> this;
            case Failed -> unready;
            default -> unready.alsoTaking(new Step.Wait(TRANSFERRING, "The bootstrap is " + bootstrap.phase()));
        };
    }

    /** Ready speaks of the servers alone, but a change is not complete before the proxies have it. */
    Survey behind(ProxyState proxies, int wanted) {
        return proxies.isSettled()
                ? this
                : alsoTaking(new Step.Wait(
                        "WaitingForProxies",
                        "The proxies are starting or being replaced: %d ready, %d wanted"
                                .formatted(proxies.ready(), wanted)));
    }

    private boolean disturbs(Step part) {
        return switch (part) {
            case ClusterStep.MoveSlots _, ShardStep.HandOver _ -> true;
            case ShardStep.RestartPod restart ->
                pods().anyMatch(pod -> pod.name().equals(restart.pod()) && pod.ready());
            default -> false;
        };
    }
}
