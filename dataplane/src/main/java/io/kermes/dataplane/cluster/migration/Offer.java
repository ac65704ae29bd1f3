package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Handover;
import io.kermes.dataplane.cluster.state.Node;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Hands paused slots to a target that has all their data, and learns whether it took them.
 *
 * <p>Once the offer is sent the target may be taking writes, so no time-out can end the pause. It ends when the target
 * answers, or its successors do, when the bus brings a later claim on the slots, or when the target is forgotten.
 * The offer is in nodes.conf and on the replicas before it is sent, so this holds through a restart or a failover too.
 */
final class Offer implements Phase, TargetLink.Listener {
    private final Site site;
    private final Job job;
    private final Claim claim;
    private final Holds.Hold pause;
    private final Inquiry inquiry;
    private final @Nullable Node lastKnownTarget;
    private @Nullable TargetLink link;
    /** Whom the link leads to, unless it is the one that carried the keys. */
    private @Nullable Node witness;
    /** Whether the target may have had the offer. */
    private boolean sent;

    private Offer(Site site, Job job, Claim claim, Holds.Hold pause) {
        this.site = site;
        this.job = job;
        this.claim = claim;
        this.pause = pause;
        this.inquiry = new Inquiry(site.state(), site.briefer()::isReplicated);
        this.lastKnownTarget = site.state().node(job.plan().target());
        job.enter(JobState.FAILOVER_GRANTED);
    }

    static Offer make(Site site, Job job, Holds.Hold pause, TargetLink link) {
        Plan plan = job.plan();
        Handover handover = site.state().offers().beginHandover(plan.name(), plan.target(), plan.slots());
        Offer offer = new Offer(site, job, handover.offer(), pause);
        offer.link = link;
        link.setListener(offer);
        site.saver()
                .save(
                        () -> site.briefer().whenReplicated(job::isActive, offer::send),
                        cause -> offer.withdraw(JobState.FAILED, "Can't save the cluster config: " + cause));
        return offer;
    }

    static Offer resume(Site site, Job job, Claim claim) {
        Offer offer = new Offer(site, job, claim, site.holds().pause(claim.slots()));
        offer.sent = true;
        return offer;
    }

    @Override
    public void tick() {
        Node target = target();
        Node successor = successor();
        if (isGone()) {
            onSlotsLost();
        } else if (successor != null) {
            site.state().offers().leaveHandoverTo(successor, claim);
        } else if (target == null) {
            end(JobState.FAILED, "The target was forgotten");
        } else if (!sent && pause.isOverdue()) {
            withdraw(JobState.FAILED, "The offer did not reach the disk and the replicas in time");
        } else if (link != null && link.silenceMs() > site.holds().pauseLimitMs()) {
            link.close();
            onBroken("The target stopped answering");
        } else if (link == null) {
            inquire(target);
        }
    }

    @Override
    public void onSlotsLost() {
        if (isGone()) {
            Node owner = site.state().slots().owner(claim.slots().nextSetBit(0));
            Node target = target();
            boolean arrived = owner != null && target != null && owner.sharesShardWith(target);
            end(arrived ? JobState.SUCCESS : JobState.FAILED, arrived ? "" : Exports.SLOTS_LOST);
        }
    }

    @Override
    public void cancel() {
        withdraw(JobState.CANCELLED, "");
    }

    @Override
    public void onDemoted() {
        stop(JobState.FAILED, Exports.DEMOTED);
    }

    @Override
    public void onAnswer(Answer answer) {
        Node target = target();
        if (answer == Answer.TAKEN && target != null) {
            site.state().offers().yieldSlots(leaderOf(witness == null ? target : witness), claim);
        } else if (answer == Answer.DECLINED && witness != null) {
            inquiry.onDeclined(witness);
            closeLink();
            tick();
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

    private void inquire(Node target) {
        witness = inquiry.next(target);
        if (witness == null) {
            end(JobState.FAILED, "The target did not take the slots");
        } else if (witness.address().isKnown()) {
            link = new TargetLink(site, job, witness.address(), this);
            link.send(job.plan().request("OUTCOME", claim.epoch()));
        }
    }

    /** Null once it has been forgotten, unless its shard can still say what became of the offer. */
    private @Nullable Node target() {
        return lastKnownTarget != null && inquiry.outlives(lastKnownTarget)
                ? lastKnownTarget
                : site.state().node(job.plan().target());
    }

    private Node leaderOf(Node node) {
        return Objects.requireNonNullElse(site.state().primaryOf(node), node);
    }

    /** A replica that has been promoted in this node's place. It has inherited the offer, and only one may settle it. */
    private @Nullable Node successor() {
        Node myself = site.state().myself();
        return site.state().nodes().stream()
                .filter(node ->
                        node.sharesShardWith(myself) && !node.isReplica() && node.configEpoch() > myself.configEpoch())
                .findAny()
                .orElse(null);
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
        site.state().offers().endHandover();
        site.briefer().brief();
        stop(end, why);
    }

    /** Slots that stay are served again once their new epoch is on disk, where no late claim of the target's can beat it. */
    private void stop(JobState end, String why) {
        closeLink();
        if (sent && !isGone()) {
            site.saver().saveEventually(site.holds().pause(claim.slots())::release);
        }
        pause.release();
        job.enter(end, why);
    }

    private void closeLink() {
        if (link != null) {
            link.close();
            link = null;
        }
    }
}
