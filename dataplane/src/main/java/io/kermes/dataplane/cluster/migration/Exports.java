package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Handover;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.command.CommandError;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** This node's outgoing migrations. They run one at a time, in the order in which they were asked for. */
public final class Exports {
    static final int MAX_QUEUED = 1024;
    static final String SLOTS_LOST = "Another node has claimed the slots";

    static final String DEMOTED = "This node has become a replica";

    private final Site site;
    private final Deque<Job> queue = new ArrayDeque<>();
    private @Nullable Running running;

    private record Running(Job job, Phase phase) {}

    public Exports(Site site) {
        this.site = site;
        resumeOffer();
    }

    /** Takes up an offer that an earlier process, or this node's former primary, left open. */
    void resumeOffer() {
        Handover open = site.state().offers().handover();
        if (open != null && !site.state().myself().isReplica() && current() == null) {
            Plan plan = new Plan(
                    open.job(),
                    site.state().myself().id(),
                    open.target(),
                    open.offer().slots());
            Job job = site.jobs().add(plan, true);
            running = new Running(job, Offer.resume(site, job, open.offer()));
        }
    }

    /** Queues all of the plans or none. Their slots must be this node's, and in no other migration. */
    public void add(List<Plan> plans) {
        if (queue.size() + plans.size() > MAX_QUEUED) {
            throw CommandError.of("At most " + MAX_QUEUED + " slot migrations can be queued");
        }
        plans.forEach(plan -> queue.add(site.jobs().add(plan, true)));
        startNext();
    }

    /** Returns whether there was any export. One whose slots have been offered runs on. */
    public boolean cancelAll() {
        Running current = current();
        boolean any = current != null || !queue.isEmpty();
        queue.forEach(job -> job.enter(JobState.CANCELLED));
        queue.clear();
        if (current != null) {
            current.phase().cancel();
        }
        return any;
    }

    public void onSlotsLost(BitSet lost) {
        Running current = current();
        if (current != null && current.job().plan().slots().intersects(lost)) {
            current.phase().onSlotsLost();
        }
    }

    public void tick() {
        Running current = current();
        if (current != null && site.state().myself().isReplica()) {
            current.phase().onDemoted();
        } else if (current != null) {
            current.phase().tick();
        }
        startNext();
    }

    private void startNext() {
        while (current() == null && !queue.isEmpty()) {
            start(queue.removeFirst());
        }
    }

    private void start(Job job) {
        Node target = site.state().node(job.plan().target());
        if (target == null || !target.address().isKnown()) {
            job.enter(JobState.FAILED, "The target's address is not known");
        } else if (!job.plan().slots().stream().allMatch(site.state()::owns)) {
            job.enter(JobState.FAILED, SLOTS_LOST);
        } else {
            running = new Running(
                    job, new Transfer(site, job, target.address(), offer -> running = new Running(job, offer)));
        }
    }

    private @Nullable Running current() {
        return running != null && running.job().isActive() ? running : null;
    }
}
