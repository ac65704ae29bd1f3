package io.kermes.dataplane.replication.quorum;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides whether commands may run on this copy, and when their replies may leave. */
final class Replies {
    /** So that a primary with no clients also knows when its majority has gone. */
    private static final long HEARTBEAT_MS = 1000;
    /** Under load the next round tells the replicas what is safe, and none is needed for that alone. */
    private static final long ANNOUNCE_DELAY_MS = 2;

    private static final long NEVER = Long.MAX_VALUE;

    private final Site site;
    private final Log log;
    private final Ledger ledger;
    private final Rounds rounds;
    private Source source = Source.NONE;
    private @Nullable Office office;
    private Admission admission = Admission.REFUSE;
    private boolean paused;
    private boolean announcing;
    private long lackingSinceMs = NEVER;
    private long askedMs;
    /** What a primary has told its replicas is safe, or a replica has been told. */
    private long announcedOffset;

    /** Where this copy's data comes from. */
    enum Source {
        /** It is a replica with no link. */
        NONE,
        /** It is a primary, in office or not. */
        SELF,
        QUORUM,
        /** A primary that waits for no replica, as while data is brought in from Redis. */
        ASYNC_PRIMARY
    }

    Replies(Site site, Log log, Ledger ledger) {
        this.site = site;
        this.log = log;
        this.ledger = ledger;
        this.rounds = new Rounds(site, this::closeRound);
    }

    Admission admission() {
        return admission;
    }

    Source source() {
        return source;
    }

    long join() {
        return rounds.join();
    }

    boolean isIdle() {
        return rounds.isIdle();
    }

    boolean isStalled() {
        return rounds.isStalled();
    }

    /** What is held from before can no longer be confirmed. */
    void setSource(Source next, String why) {
        rounds.abandon(why);
        source = next;
        office = null;
        announcedOffset = 0;
        lackingSinceMs = NEVER;
        review();
    }

    void takeOffice(Office taken) {
        office = taken;
        review();
    }

    void setPaused(boolean isPaused) {
        paused = isPaused;
        review();
    }

    boolean isPaused() {
        return paused;
    }

    /** A new replica must be told what is safe. */
    void announceAgain() {
        announcedOffset = 0;
    }

    void onAnnounced(long safeOffset) {
        announcedOffset = Math.max(announcedOffset, safeOffset);
        review();
    }

    void tick() {
        review();
        rounds.abandonIfOverdue(site.options().timeoutMs());
        review();
        if (site.nowMs() - askedMs >= HEARTBEAT_MS) {
            ask();
        }
    }

    void review() {
        if (office != null) {
            rounds.release(office.confirmedOffset(), office.safeOffset());
            announceSoon();
        } else if (source == Source.QUORUM || source == Source.ASYNC_PRIMARY) {
            rounds.release(Long.MAX_VALUE, source == Source.QUORUM ? announcedOffset : Long.MAX_VALUE);
        }
        Admission next = judge();
        if (next != admission) {
            admission = next;
            site.admissionChanged();
        }
    }

    private Admission judge() {
        if (source == Source.NONE || rounds.isStalled()) {
            return Admission.REFUSE;
        }
        if (source != Source.SELF || (office != null && office.hasMajority())) {
            lackingSinceMs = NEVER;
            return paused ? Admission.WAIT : Admission.RUN;
        }
        lackingSinceMs = Math.min(lackingSinceMs, site.nowMs());
        return site.nowMs() - lackingSinceMs < site.options().timeoutMs() ? Admission.WAIT : Admission.REFUSE;
    }

    private void closeRound() {
        if (office != null) {
            long safeOffset = office.safeOffset();
            announcedOffset = safeOffset >= ledger.changedOffset() ? log.offset() : safeOffset;
            askedMs = site.nowMs();
            // Redis takes any word after GETACK.
            site.append(List.of("REPLCONF", "GETACK", Long.toString(announcedOffset)));
        }
        rounds.close(log.offset(), ledger.changedOffset());
        if (office == null) {
            review();
        }
    }

    private void announceSoon() {
        if (!announcing && rounds.isIdle() && announcedOffset < ledger.changedOffset() && admission == Admission.RUN) {
            announcing = true;
            site.after(ANNOUNCE_DELAY_MS, () -> {
                announcing = false;
                if (announcedOffset < ledger.changedOffset()) {
                    ask();
                }
            });
        }
    }

    /** A round with no reply in it. */
    private void ask() {
        if (office != null && admission == Admission.RUN && rounds.isIdle()) {
            rounds.join();
        }
    }
}
