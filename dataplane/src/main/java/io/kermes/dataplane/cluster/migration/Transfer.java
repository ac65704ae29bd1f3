package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.keyspace.ChangeConsumer;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.keyspace.Slots;
import io.kermes.dataplane.keyspace.Snapshot;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Brings the target level with the source. The source goes on serving until the last moment, and nothing that goes
 * wrong here costs it anything.
 */
final class Transfer implements Phase, TargetLink.Listener, ChangeConsumer {
    /** The snapshot is read in slices of about this much, between which clients have their turn. */
    private static final long SLICE_BYTES = 256 * 1024;

    private static final int MAX_STEPS_PER_SLICE = 64;
    /** With more than this unsent, writers to the slots wait until half of it has gone. */
    private static final long MAX_UNSENT_BYTES = 16 << 20;

    private static final long MIN_SILENCE_LIMIT_MS = 10_000;

    private static final long REPLICAS_LIMIT_MS = 30_000;

    private final Site site;
    private final Job job;
    private final BitSet slots;
    private final TargetLink link;
    private final BatchingSink sink;
    private final Consumer<Phase> onOffer;
    private final Set<String> sentLibraries = new HashSet<>();
    private @Nullable Snapshot snapshot;
    private Holds.@Nullable Hold throttle;
    private Holds.@Nullable Hold pause;
    private boolean awaitingSnapshot;
    /** When the wait for both sides' replicas began, or zero outside it. */
    private long syncingSinceMs;

    private boolean pumpScheduled;
    private boolean stopped;

    Transfer(Site site, Job job, Address target, Consumer<Phase> onOffer) {
        this.site = site;
        this.job = job;
        this.slots = job.plan().slots();
        this.onOffer = onOffer;
        job.enter(JobState.CONNECTING);
        link = new TargetLink(site, job, target, this);
        sink = new BatchingSink(link.requests());
        link.send(job.plan().request("BEGIN", site.state().myself().configEpoch()));
    }

    @Override
    public void tick() {
        if (site.state().node(job.plan().target()) == null) {
            onBroken("The target was forgotten");
        } else if (syncingSinceMs != 0) {
            if (site.environment().nowMs() - syncingSinceMs > REPLICAS_LIMIT_MS) {
                onBroken("A replica of the source or of the target did not catch up");
            }
        } else if (link.silenceMs() > Math.max(site.environment().nodeTimeoutMs(), MIN_SILENCE_LIMIT_MS)) {
            onBroken("The target stopped answering");
        } else if (pause != null && pause.isOverdue()) {
            onBroken("The target did not catch up while the slots were paused");
        } else if (awaitingSnapshot) {
            trySnapshot();
        }
    }

    @Override
    public void onSlotsLost() {
        onBroken(Exports.SLOTS_LOST);
    }

    @Override
    public void cancel() {
        abandon(JobState.CANCELLED, "");
    }

    @Override
    public void onDemoted() {
        onBroken(Exports.DEMOTED);
    }

    @Override
    public void onAnswer(Answer answer) {
        if (answer == Answer.READY && job.state() == JobState.CONNECTING) {
            job.enter(JobState.SNAPSHOTTING);
            sendLibraries();
            trySnapshot();
        } else if (answer == Answer.SYNCED && syncingSinceMs != 0) {
            syncingSinceMs = 0;
            sendLibraries();
            link.afterAllSent(this::pauseSlots);
        } else {
            onBroken("The target answered out of turn");
        }
    }

    @Override
    public void onBroken(String why) {
        abandon(JobState.FAILED, why);
    }

    @Override
    public void onWritable() {
        schedulePump();
    }

    @Override
    public void accept(Effects effects) {
        for (int index = 0; index < effects.count() && !stopped; index++) {
            if (effects.slot(index) == Effects.ALL_SLOTS) {
                onBroken("The source's data was flushed");
            } else if (effects.slot(index) >= 0 && slots.get(effects.slot(index))) {
                link.requests().buffer().put(effects.command(index));
                schedulePump();
            }
        }
    }

    private void trySnapshot() {
        snapshot = site.keyspace().trySnapshot(slots::get, sink);
        awaitingSnapshot = snapshot == null;
        if (awaitingSnapshot) {
            link.afterAllSent(job::heard);
        } else {
            site.keyspace().changes().subscribe(this);
            schedulePump();
        }
    }

    private void schedulePump() {
        if (!pumpScheduled) {
            pumpScheduled = true;
            site.loop().schedule(this::pump, 0, TimeUnit.MILLISECONDS);
        }
    }

    private void pump() {
        pumpScheduled = false;
        if (stopped) {
            return;
        }
        if (snapshot != null && link.unsentBytes() < MAX_UNSENT_BYTES / 2) {
            readSlice(snapshot);
        }
        link.flush();
        if (throttle == null && link.unsentBytes() > MAX_UNSENT_BYTES) {
            throttle = site.holds().throttleWrites(slots);
        } else if (link.unsentBytes() < MAX_UNSENT_BYTES / 4) {
            endThrottle();
        }
        if (snapshot != null && link.unsentBytes() == 0) {
            schedulePump();
        }
    }

    private void readSlice(Snapshot source) {
        long endBytes = link.unsentBytes() + SLICE_BYTES;
        sink.batchDuring(() -> {
            for (int step = 0;
                    step < MAX_STEPS_PER_SLICE && snapshot != null && link.unsentBytes() < endBytes;
                    step++) {
                snapshot = source.step() ? source : null;
            }
        });
        if (snapshot == null) {
            job.enter(JobState.REPLICATING);
            link.afterAllSent(this::syncReplicas);
        }
    }

    /** The target keeps its own library if it has one of the same name. */
    private void sendLibraries() {
        site.libraries().get().stream()
                .filter(sentLibraries::add)
                .forEach(source -> link.send(List.of("FUNCTION", "LOAD", source)));
    }

    /** The offer waits for the replicas of both sides, so they catch up first, while the slots are still served. */
    private void syncReplicas() {
        syncingSinceMs = site.environment().nowMs();
        site.briefer().whenReplicated(() -> !stopped, () -> link.send(job.plan().request("SYNC", 0)));
    }

    /** The offer waits for every reply, so that it is never made to a target that has refused a write. */
    private void pauseSlots() {
        job.enter(JobState.FAILOVER_PAUSED);
        Holds.Hold hold = site.holds().pause(slots);
        pause = hold;
        setFrozen(true);
        link.afterAllSent(() -> {
            stop();
            onOffer.accept(Offer.make(site, job, hold, link));
        });
    }

    private void abandon(JobState end, String why) {
        stop();
        link.close();
        if (pause != null) {
            pause.release();
        }
        job.enter(end, why);
    }

    private void stop() {
        stopped = true;
        site.keyspace().changes().unsubscribe(this);
        if (snapshot != null) {
            snapshot.cancel();
        }
        endThrottle();
        setFrozen(false);
    }

    private void endThrottle() {
        if (throttle != null) {
            throttle.release();
            throttle = null;
        }
    }

    private void setFrozen(boolean frozen) {
        Slots keys = site.keyspace().slots();
        slots.stream().forEach(slot -> keys.setFrozen(slot, frozen));
    }
}
