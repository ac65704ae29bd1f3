package io.kermes.operator.plan;

import io.kermes.operator.manifest.ServerConfig;
import io.kermes.operator.topology.Consensus;
import io.kermes.operator.topology.Member;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Shard;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Keeps a shard's roster to the pods that it is to have: a pod comes before its seat, and goes after it. */
record Seating(Goal goal, Shard shard) {
    /** How many pods the shard is to have for now. */
    int pods() {
        return Math.max(goal.pods(), Rolling.podsNeededBy(shard));
    }

    Map<String, String> settingsOf(Member<Node> member) {
        Map<String, String> settings = new TreeMap<>(member.pod().orElseThrow().settings());
        if (goal.isReplicated()) {
            settings.computeIfPresent(ServerConfig.SEATS, (_, _) -> ServerConfig.seats(seatCount()));
        }
        return settings;
    }

    /** Whether the pods beyond those that it is to have count towards no majority. The shard must have a primary. */
    boolean mayShrink() {
        Consensus consensus = shard.node().consensus();
        return !consensus.isUnsettled() && IntStream.range(pods(), shard.size()).noneMatch(consensus::seats);
    }

    /** Why the shard is not whole, or could not yet spare a copy. */
    Optional<String> flaw() {
        return shard.refusal()
                .or(shard::flaw)
                .or(() -> shard.node().consensus().isUnsettled() || !isFilled()
                        ? Optional.of("Waiting for the roster of shard " + shard.index() + " to settle")
                        : Optional.empty());
    }

    /** Seats go only while all that stay are filled, or the copies that are left might be no majority. */
    private int seatCount() {
        boolean keepsAll = shard.isSilent() || (shard.node().consensus().hasRoster() && !isFilled());
        return keepsAll ? shard.size() : Math.min(shard.size(), pods());
    }

    private boolean isFilled() {
        return shard.members().stream()
                .filter(member -> member.ordinal() < pods() && !shard.isPrimary(member))
                .allMatch(member -> shard.replicasInStep().contains(member)
                        && !member.node().consensus().isOutsider());
    }
}
