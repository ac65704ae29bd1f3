package io.kermes.dataplane.replication.quorum;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A copy's part while it is a primary: first a {@link Candidacy}, and then an {@link Office}. */
public final class Leader {
    static final String REPLACED = "this server has stopped being the primary";

    private final Site site;
    private final Log log;
    private final Identity identity;
    private final Ledger ledger;
    private final Replies replies;
    private @Nullable Candidacy candidacy;
    private @Nullable Office office;
    private Runnable officeListener = () -> {};
    private boolean acceptsLoss;
    /** Null until a copy has called, since most servers start as nominees only to be made replicas. */
    private @Nullable Ballot ballot;
    /** What it had promised before the ballots of its own with which it has not taken office. */
    private @Nullable Ballot earlierPromise;

    Leader(Site site, Log log, Identity identity, Ledger ledger, Replies replies) {
        this.site = site;
        this.log = log;
        this.identity = identity;
        this.ledger = ledger;
        this.replies = replies;
    }

    public boolean isInOffice() {
        return office != null;
    }

    /** The listener runs when this copy has taken office, before any command does. */
    public void onOffice(Runnable listener) {
        officeListener = listener;
    }

    /** Begins a candidacy, and ends any earlier one, or a term. */
    public void nominate() {
        leaveOffice(Replies.Source.SELF, REPLACED);
        candidacy = new Candidacy(site, identity, ledger.roster(), log.rank());
    }

    public void acceptLoss() {
        site.log("The loss of whatever this copy lacks has been accepted");
        nominate();
        acceptsLoss = true;
    }

    /** Answers a copy that has made that promise with a ballot that it may promise next, once that is on disk here. */
    public void offerBallot(Ballot promised, Consumer<Ballot> answer) {
        if (ballot != null && !promised.allows(ballot)) {
            nominate();
        }
        Ballot offered = ballot == null ? outbid(promised) : ballot;
        ballot = offered;
        identity.promise(offered, () -> answer.accept(offered));
    }

    /** Returns whether the copy may sync now. */
    public boolean hear(Testimony testimony, boolean mayFound) {
        if (!testimony.promised().equals(ballot)) {
            return false;
        }
        if (candidacy != null) {
            candidacy.hear(testimony);
            Roster roster = acceptsLoss ? candidacy.refounding() : candidacy.proof(mayFound);
            if (roster != null) {
                takeOffice(roster);
            }
        }
        return office != null;
    }

    /** The copy to which this nominee should give way, or null. */
    public @Nullable Testimony betterCopy() {
        return candidacy == null || acceptsLoss ? null : candidacy.betterCopy();
    }

    /** For a copy that {@link #hear} has just admitted. */
    public Peer attach(Copy copy) {
        Peer peer = new Peer(copy);
        Objects.requireNonNull(office).add(peer);
        return peer;
    }

    public void detach(Peer peer) {
        if (office != null) {
            office.remove(peer);
            replies.review();
        }
    }

    public void onConfirmed(Peer peer, long offset, long keptOffset) {
        if (!peer.isHeard()) {
            peer.joinOffset = log.offset();
            replies.announceAgain();
        }
        peer.confirmedOffset = Math.max(peer.confirmedOffset, offset);
        peer.keptOffset = Math.max(peer.keptOffset, keptOffset);
        replies.review();
        // Otherwise the next tick is soon enough.
        if (replies.admission() != Admission.RUN) {
            reviewRoster();
        }
    }

    /** Whether its roster is safe and needs no change, and all the copies on it are connected. */
    public boolean isSettled() {
        return office != null && !replies.isStalled() && office.isSettled();
    }

    public boolean isKeptByAll(long offset) {
        return office != null && office.isKeptByAll(offset);
    }

    /** Appends a memo, if this copy is in office, and returns the offset that has it. */
    public long record(String memo) {
        if (office != null) {
            ledger.appendMemo(memo);
            replies.join();
        }
        return ledger.changedOffset();
    }

    /** Empty if it is no primary, or has a majority. */
    String obstacle() {
        if (candidacy != null) {
            return candidacy.obstacle();
        }
        return office == null || office.hasMajority()
                ? ""
                : "this primary has no majority without seat " + String.join(", ", office.absentSeats());
    }

    void resign(String why) {
        candidacy = null;
        acceptsLoss = false;
        leaveOffice(Replies.Source.NONE, why);
        // Only its own candidacy counted on that promise, and keeping it would depose the primary that it follows next.
        if (earlierPromise != null) {
            identity.promise(earlierPromise, () -> {});
            earlierPromise = null;
        }
    }

    void reviewRoster() {
        if (office != null && !replies.isPaused() && office.reviewRoster()) {
            site.append(List.of("REPLCONF", "GETACK", "0"));
        }
    }

    /** The clock only keeps terms comparable with those of asynchronous times. */
    private Ballot outbid(Ballot rival) {
        earlierPromise = Objects.requireNonNullElse(earlierPromise, identity.promised());
        long highest = Math.max(
                Math.max(identity.promised().number(), rival.number()),
                log.rank().term());
        return new Ballot(Math.max(highest + 1, site.nowMs()), identity.copy().incarnation());
    }

    private void takeOffice(Roster roster) {
        candidacy = null;
        acceptsLoss = false;
        earlierPromise = null;
        log.beginTerm(identity.promised().number());
        office = new Office(site, log, identity, ledger, roster);
        replies.takeOffice(office);
        reviewRoster();
        officeListener.run();
    }

    private void leaveOffice(Replies.Source next, String why) {
        boolean hadOffice = office != null;
        office = null;
        ballot = null;
        replies.setSource(next, why);
        if (hadOffice) {
            log.endTerm();
        }
    }
}
