package io.kermes.operator.plan;

import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.PodState;
import io.kermes.operator.topology.Replication;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps a shard that may have lost acknowledged writes down, until a user accepts that. The servers see to it while any
 * of them has a roster. Once none has, only the ledger tells the shard from a new one.
 */
record Losses(Goal goal, Topology topology) {
    /** It comes before any other step, and alone, since those go by the ledgers and write them too. */
    Optional<Step> account() {
        return new Ledgers(topology)
                .update(shard -> shard.ledger().withFounded(isFounded(shard)))
                .or(() -> topology.shards().stream()
                        .filter(shard -> shard.isLost()
                                && shard.allAnswer()
                                && requests(shard).findAny().isPresent())
                        .findFirst()
                        .map(ShardStep.StartAnew::new));
    }

    Stream<Step> accept() {
        return topology.answering().stream()
                .flatMap(shard -> requests(shard).flatMap(pod -> answer(shard, pod).stream()));
    }

    /** A shard with no slots keeps no client waiting, but holds up every move. */
    Optional<Step> stalledWithoutSlots() {
        return topology.shards().stream()
                .filter(shard ->
                        shard.ledger().founded() && shard.ledger().slots().isEmpty())
                .flatMap(shard -> shard.refusal().stream())
                .findFirst()
                .map(why -> new Step.Blocked("NoMajority", why));
    }

    /** A cluster's shard with no slots has nothing to lose. */
    private boolean isFounded(Shard shard) {
        boolean isBare = shard.ledger().slots().isEmpty()
                && shard.answering().stream().anyMatch(member -> member.node().isClustered());
        return goal.isReplicated() && (shard.hasRoster() || (shard.ledger().founded() && !isBare));
    }

    /** A request that is not needed goes at once, so that it cannot cover a later loss. */
    private static Optional<Step> answer(Shard shard, String pod) {
        Node primary = shard.node();
        if (!primary.consensus().isStalled()) {
            return Optional.of(new ShardStep.ClearAcceptance(pod));
        }
        boolean isNewest = shard.answering().stream()
                .allMatch(member ->
                        Replication.BY_PROGRESS.compare(member.node().replication(), primary.replication()) <= 0);
        boolean isFollowed =
                shard.answering().stream().anyMatch(member -> member.node().follows(primary));
        return isNewest && isFollowed
                ? Optional.of(new ShardStep.AcceptLoss(shard.primary().orElseThrow(), pod))
                : Optional.empty();
    }

    private static Stream<String> requests(Shard shard) {
        return shard.members().stream()
                .filter(member -> member.is(PodState::acceptsLoss))
                .map(Member::podName)
                .limit(1);
    }
}
