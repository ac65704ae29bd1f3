package io.kermes.operator.topology;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells from what a shard's nodes say which of them leads it. Ordinals only break ties. */
record Leadership(Ledger ledger, List<Member<Node>> members) {
    private static final Comparator<Member<Node>> BY_PROGRESS = Comparator.comparing(
                    (Member<Node> member) -> member.node().replication(), Replication.BY_PROGRESS)
            .thenComparing(member -> member.node().consensus().isMember())
            .thenComparing(Member::ordinal, Comparator.reverseOrder());

    Optional<Member<Node>> primary() {
        return answering().anyMatch(member -> member.node().isClustered())
                ? owner().or(this::founder)
                : appointee().or(this::claimant);
    }

    Optional<Member<Node>> heir() {
        return answering()
                .filter(Member::isUp)
                .filter(member -> !member.node().isClustered() || member.node().isReplica())
                .max(BY_PROGRESS);
    }

    private Optional<Member<Node>> owner() {
        return answering()
                .filter(member -> !member.node().slots().isEmpty())
                .max(Comparator.comparingLong(member -> member.node().configEpoch()));
    }

    /** Who is to get slots in a shard that has none. Not while any member could still hold the keys of earlier ones. */
    private Optional<Member<Node>> founder() {
        boolean mayHoldKeys = members.stream()
                .anyMatch(
                        member -> member.isSilent() || (!ledger.slots().isEmpty() && isOrphanWithData(member.node())));
        return mayHoldKeys
                ? Optional.empty()
                : answering()
                        .filter(member -> !member.node().isReplica())
                        .max(Comparator.comparingLong((Member<Node> member) -> followersOf(member.node()))
                                .thenComparing(Member::ordinal, Comparator.reverseOrder()));
    }

    /** A primary whose term another node has passed has been replaced, whether it knows or not. */
    private Optional<Member<Node>> appointee() {
        long term = answering()
                .mapToLong(member -> member.node().replication().term())
                .max()
                .orElse(0);
        return answering()
                .filter(member -> member.node().isAppointed()
                        && member.node().replication().term() == term)
                .max(BY_PROGRESS);
    }

    /** One that copies are pointed at, and that needs the rest of them to be proved or found to be behind. */
    private Optional<Member<Node>> claimant() {
        return answering()
                .filter(member -> member.node().consensus().state() == Consensus.State.PROVING
                        && member.node().consensus().hasRoster()
                        && member.node().replication().standing() != Replication.Standing.BEHIND
                        && followersOf(member.node()) > 0)
                .max(BY_PROGRESS);
    }

    private boolean isOrphanWithData(Node node) {
        return node.isReplica()
                && node.replication().hasData()
                && answering().noneMatch(member -> !member.node().isReplica() && node.follows(member.node()));
    }

    private long followersOf(Node node) {
        return answering().filter(member -> member.node().follows(node)).count();
    }

    private Stream<Member<Node>> answering() {
        return members.stream().filter(member -> !member.isSilent());
    }
}
