package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Handover;
import io.kermes.dataplane.cluster.state.Node;
import org.jspecify.annotations.Nullable;

/**
 * Hands paused slots to a target that has all their data, and learns whether it took them.
 *
 * <p>Once the offer is sent the target may be taking writes, so no time-out can end the pause. It ends when the target
 * answers, when the bus brings a later claim on the slots, or when the target is forgotten. The offer is in nodes.conf
 * before it is sent, so this holds through a restart too.
 */
final class Offer implements Phase, TargetLink.Listener {
    private final Site site;
    private final Job job;
    private final Claim claim;
    private final Holds.Hold pause;
    private @Nullable TargetLink link;
    /** Whether the target may have had the offer. */
    private boolean sent;

    private Offer(Site site, Job job, Claim claim, Holds.Hold pause) {
        this.site = site;
        this.job = job;
        this.claim = claim;
        this.pause = pause;
        job.enter(JobState.FAILOVER_GRANTED);
    }

    static Offer make(Site site, Job job, Holds.Hold pause, TargetLink link) {
        Plan plan = job.plan();
        Handover handover = site.state().beginHandover(plan.name(), plan.target(), plan.slots());
        Offer offer = new Offer(site, job, handover.offer(), pause);
        offer.link = link;
        link.setListener(offer);
        site.saver()
                .save(offer::send, cause -> offer.withdraw(JobState.FAILED, "Can't save the cluster config: " + cause));
        return offer;
    }

    /** Takes up an offer that an earlier process left open. */
    static Offer resume(Site site, Job job, Claim claim) {
        Offer offer = new Offer(site, job, claim, site.holds().pause(claim.slots()));
        offer.sent = true;
        return offer;
    }

    @Override
    public void tick() {
        Node target = site.state().node(job.plan().target());
        if (isGone()) {
            onSlotsLost();
        } else if (target == null) {
            end(JobState.FAILED, "The target was forgotten");
        } else if (!sent && pause.isOverdue()) {
            withdraw(JobState.FAILED, "The cluster config was not saved in time");
        } else if (link != null && link.silenceMs() > site.holds().pauseLimitMs()) {
            link.close();
            onBroken("The target stopped answering");
        } else if (link == null && target.address().isKnown()) {
            link = new TargetLink(site, job, target.address(), this);
            link.send(job.plan().request("OUTCOME", claim.epoch()));
        }
    }

    @Override
    public void onSlotsLost() {
        if (isGone()) {
            Node owner = site.state().slots().owner(claim.slots().nextSetBit(0));
            boolean arrived = owner != null && owner.id().equals(job.plan().target());
            end(arrived ? JobState.SUCCESS : JobState.FAILED, arrived ? "" : Exports.SLOTS_LOST);
        }
    }

    @Override
    public void cancel() {
        withdraw(JobState.CANCELLED, "");
    }

    @Override
    public void onAnswer(Answer answer) {
        Node target = site.state().node(job.plan().target());
        if (answer == Answer.TAKEN && target != null) {
            site.state().yieldSlots(target, claim);
        } else if (answer == Answer.DECLINED) {
            end(JobState.FAILED, "The target did not take the slots");
        }
    }

    @Override
    public void onBroken(String why) {
        link = null;
        if (sent) {
            job.enter(JobState.FAILOVER_GRANTED, "Asking the target whether it took the slots. " + why);
        } else {
            end(JobState.FAILED, why);
        }
    }

    private void send() {
        if (link != null) {
            sent = true;
            link.send(job.plan().request("TAKEOVER", claim.epoch()));
        }
    }

    private void withdraw(JobState end, String why) {
        if (!sent && job.isActive()) {
            end(end, why);
        }
    }

    private boolean isGone() {
        return claim.slots().stream().noneMatch(site.state()::owns);
    }

    private void end(JobState end, String why) {
        if (link != null) {
            link.close();
            link = null;
        }
        site.state().endHandover();
        pause.release();
        job.enter(end, why);
    }
}
