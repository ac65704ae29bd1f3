package io.kermes.operator.topology;

import java.util.List;
import java.util.Optional;

/**
 * One StatefulSet of servers: a primary and its replicas.
 *
 * @param size how many pods the StatefulSet asks for
 * @param members by ordinal, with any that are beyond the size and still there
 * @param primary absent while it is silent, or there is none
 */
public record Shard(int index, Ledger ledger, int size, List<Member<Node>> members, Optional<Member<Node>> primary) {
    public static Shard of(int index, Ledger ledger, int size, List<Member<Node>> members) {
        return new Shard(index, ledger, size, members, new Leadership(ledger, members).primary());
    }

    public boolean isSilent() {
        return primary.isEmpty();
    }

    /** The primary's node, in a shard that is known not to be silent. */
    public Node node() {
        return primary.orElseThrow().node();
    }

    /** The slots that its primary claims or, if it is silent, may claim. */
    public Slots slots() {
        return isSilent() ? ledger.slots() : node().slots();
    }

    public List<Member<Node>> answering() {
        return members.stream().filter(member -> !member.isSilent()).toList();
    }

    public boolean allAnswer() {
        return members.stream().noneMatch(Member::isSilent);
    }

    public boolean isPrimary(Member<Node> member) {
        return primary.filter(leader -> leader.ordinal() == member.ordinal()).isPresent();
    }

    /** The replicas that could take over now with nothing lost. */
    public List<Member<Node>> replicasInStep() {
        return members.stream()
                .filter(member -> !isSilent() && member.isUp() && member.node().isInStepWith(node()))
                .toList();
    }

    /** The newest of the copies that could succeed a primary which does not answer. */
    public Optional<Member<Node>> heir() {
        // One that started with earlier settings would serve with no proof.
        return new Leadership(ledger, members)
                .heir()
                .filter(heir -> !isLost()
                        && (!ledger.founded() || heir.node().consensus().isOn()));
    }

    public boolean hasRoster() {
        return answering().stream().anyMatch(member -> member.node().consensus().hasRoster());
    }

    /** Whether it has had a roster, and no node that answers knows of one. */
    public boolean isLost() {
        return ledger.founded() && !hasRoster();
    }

    /** Whether enough of the copies on this node's roster are up to prove a nominee. */
    public boolean hasMajorityFor(Node node) {
        Consensus consensus = node.consensus();
        long present = members.stream()
                .filter(member -> member.isUp()
                        && consensus.seats(member.ordinal())
                        && member.node().consensus().isMember())
                .count();
        return present > consensus.roster().size() / 2;
    }

    /** Why its primary, or the node that would be that, has no majority. */
    public Optional<String> refusal() {
        return primary.or(this::heir)
                .filter(member -> member.node().consensus().isStalled())
                .map(member -> member.podName() + " does not serve: "
                        + member.node().consensus().reason());
    }

    /** Why it is not whole, if it is not: with every member up, and every replica in step. */
    public Optional<String> flaw() {
        for (Member<Node> member : members) {
            String pod = "pod " + member.ordinal() + " of shard " + index;
            if (!member.isUp() || member.ordinal() >= size) {
                return Optional.of(
                        "Waiting for " + pod + (member.ordinal() < size ? " to start and load its data" : " to go"));
            }
            if (!isSilent() && !isPrimary(member) && !member.node().isInStepWith(node())) {
                return Optional.of("Waiting for " + pod + " to sync");
            }
        }
        return isSilent() ? Optional.of("Shard " + index + " has no primary") : Optional.empty();
    }
}
