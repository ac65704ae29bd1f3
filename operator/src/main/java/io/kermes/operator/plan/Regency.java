package io.kermes.operator.plan;

import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Replication;
import io.kermes.operator.topology.Sentinel;
import io.kermes.operator.topology.Sentinels;
import io.kermes.operator.topology.Shard;
import java.util.List;
import java.util.Optional;

/**
 * Finds a primary for a shard that has none, if the sentinels cannot: at first, and when they have lost their majority
 * or all that they knew. They are stood down before the operator promotes, so there are never two failovers.
 */
record Regency(Shard shard, Sentinels sentinels) {
    Optional<Step> next() {
        return shard.heir()
                .filter(heir -> !sentinelsCanAct() && mayInherit(heir.node()))
                .map(heir -> {
                    boolean unopposed = sentinels.watches().stream()
                            .allMatch(
                                    watch -> watch.primary().equals(heir.node().address()) && watch.downMs() == 0);
                    return unopposed
                            ? new SentinelStep.Promote(heir)
                            : new SentinelStep.StandDown(sentinels.watching());
                });
    }

    private boolean sentinelsCanAct() {
        long unheard = sentinels.members().stream()
                .filter(member -> member.isSilent() && member.mayRun())
                .count();
        List<Sentinel.Watch> watches = sentinels.watches();
        return unheard >= sentinels.majority()
                || watches.stream()
                        .anyMatch(watch -> watches.size() >= watch.votesNeeded()
                                && watch.downMs() < Supervision.PATIENCE_MS
                                && knowsACopy(watch));
    }

    private boolean knowsACopy(Sentinel.Watch watch) {
        return shard.answering().stream()
                .map(Member::node)
                .anyMatch(
                        node -> node.replication().hasData() && watch.replicas().contains(node.address()));
    }

    /**
     * A node that has only its disk to go by waits for every member, since any of them may have more. With a
     * roster it waits only for a majority that has no primary.
     */
    private boolean mayInherit(Node node) {
        Replication heir = node.replication();
        if (shard.members().stream().allMatch(Member::isUp) || (!heir.wasLevel() && shard.hasMajorityFor(node))) {
            return true;
        }
        boolean othersHaveStopped =
                !heir.linkUp() && shard.members().stream().noneMatch(member -> !member.isUp() && member.mayRun());
        return heir.wasLevel() && (othersHaveStopped || heir.staleSeconds() >= Succession.FENCED_AFTER_SECONDS);
    }
}
