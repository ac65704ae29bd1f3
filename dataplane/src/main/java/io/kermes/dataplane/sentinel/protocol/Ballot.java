package io.kermes.dataplane.sentinel.protocol;

/** This sentinel's vote for a leader, one in each epoch, and the count of the others' votes. */
public final class Ballot {
    Vote vote = Vote.NONE;

    private final ReplicaSet set;
    private String favourite = Vote.NOBODY;
    private long deferredMs = Link.LONG_AGO;

    Ballot(ReplicaSet set) {
        this.set = set;
    }

    /** With this one. */
    public int usableVoters() {
        return 1 + (int) set.peers.stream().filter(Peer::isUsable).count();
    }

    public int majority() {
        return (set.peers.size() + 1) / 2 + 1;
    }

    int needed() {
        return Math.max(majority(), set.options.get(Options.QUORUM));
    }

    /** A leader at work votes for nobody, since a second leader might promote a second replica. */
    Vote request(String candidate, long epoch) {
        set.sentinel.observe(epoch);
        boolean leads = set.failover != null && !set.failover.isElecting();
        if (epoch > vote.epoch() && epoch == set.sentinel.epoch && !leads) {
            vote = new Vote(candidate, epoch);
            set.sentinel.ledger.changed();
            set.warn("+vote-for-leader", candidate + " " + epoch);
            if (!candidate.equals(set.sentinel.id)) {
                deferTo(candidate);
            }
        }
        return vote;
    }

    boolean hasWon(long epoch) {
        return votesFor(new Vote(set.sentinel.id, epoch)) >= needed();
    }

    boolean canStillWin(long epoch) {
        long undecided = set.peers.stream()
                .filter(peer -> !peer.isDown() && peer.answeredEpoch < epoch)
                .count();
        return votesFor(new Vote(set.sentinel.id, epoch)) + undecided >= needed();
    }

    /** After a lost election: leaves the field to the winner, if one is known. */
    void concede(long epoch) {
        set.peers.stream()
                .map(peer -> peer.vote)
                .filter(rival -> rival.epoch() >= epoch
                        && !rival.leader().equals(set.sentinel.id)
                        && votesFor(rival) >= needed())
                .findFirst()
                .ifPresent(winner -> deferTo(winner.leader()));
    }

    /** Whether another sentinel was given the lead within this time, and is still there to use it. */
    boolean defers(long withinMs) {
        return set.nowMs() - deferredMs < withinMs
                && set.peers.stream().noneMatch(peer -> peer.id.equals(favourite) && peer.isDown());
    }

    /** The failover that was voted on has ended. */
    void settle() {
        deferredMs = Link.LONG_AGO;
    }

    private void deferTo(String leader) {
        favourite = leader;
        deferredMs = set.nowMs();
    }

    /** A candidate has voted for itself, whether or not it can be asked. */
    private long votesFor(Vote wanted) {
        return 1
                + set.peers.stream()
                        .filter(peer -> !peer.id.equals(wanted.leader()) && peer.vote.equals(wanted))
                        .count();
    }
}
