package io.kermes.operator.reconciler;

import io.kermes.operator.manifest.Labels;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Topology;
import java.util.Optional;

/** Says why replicated durability keeps a shard from serving. */
final class Stalls {
    private static final String NO_MAJORITY = "NoMajority";
    private static final String DATA_LOST = "DataLost";
    private static final String FOUNDING = "Founding";

    private Stalls() {}

    /** @param isForming whether the resource has yet to be Ready, for which every roster must have settled */
    static Optional<Problem> in(Topology topology, boolean isForming) {
        return topology.shards().stream()
                .filter(Stalls::hasClients)
                .flatMap(
                        shard -> loss(shard)
                                .or(() -> refusal(shard))
                                .or(() -> isForming ? founding(shard) : Optional.empty())
                                .stream())
                .reduce((first, next) -> new Problem(first.reason(), first.message() + "; " + next.message()));
    }

    static boolean mayNeedUser(Problem outage) {
        return outage.reason().equals(NO_MAJORITY) || outage.reason().equals(DATA_LOST);
    }

    private static boolean hasClients(Shard shard) {
        return !shard.ledger().slots().isEmpty()
                || shard.answering().stream().noneMatch(member -> member.node().isClustered());
    }

    private static Optional<Problem> loss(Shard shard) {
        if (!shard.isLost() || !shard.allAnswer()) {
            return Optional.empty();
        }
        return Optional.of(new Problem(
                DATA_LOST,
                "Every copy of shard %d has come back empty. To go on without its keys, annotate %s with %s=true"
                        .formatted(shard.index(), shard.members().getFirst().podName(), Labels.ACCEPT_LOSS)));
    }

    private static Optional<Problem> refusal(Shard shard) {
        return shard.refusal().map(why -> new Problem(shard.ledger().founded() ? NO_MAJORITY : FOUNDING, why));
    }

    private static Optional<Problem> founding(Shard shard) {
        return shard.primary()
                .filter(primary -> primary.node().consensus().isUnsettled())
                .map(_ -> new Problem(FOUNDING, "The roster of shard " + shard.index() + " has not settled"));
    }
}
