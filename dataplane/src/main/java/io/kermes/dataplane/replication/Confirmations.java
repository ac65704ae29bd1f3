package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.replication.protocol.History;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Those who wait for replicas, or for the disk, to have the changes up to some point. */
final class Confirmations {
    private final Services services;
    private final History history;
    private final Replicas replicas;
    private final Recorder recorder;
    private final Set<Goal> goals = new LinkedHashSet<>();
    private boolean asking;

    /** It is met at most once. */
    static final class Goal {
        private final BooleanSupplier isMet;
        private final Runnable then;

        Goal(BooleanSupplier isMet, Runnable then) {
            this.isMet = isMet;
            this.then = then;
        }
    }

    Confirmations(Services services, History history, Replicas replicas, Recorder recorder) {
        this.services = services;
        this.history = history;
        this.replicas = replicas;
        this.recorder = recorder;
    }

    /** The end of the last change. The server's own requests after it need no confirming. */
    long offset() {
        return Math.min(recorder.lastChangeOffset(), history.offset());
    }

    long countApplied(long offset) {
        return replicas.online().stream()
                .filter(replica -> replica.confirms && replica.confirmedOffset >= offset)
                .count();
    }

    long countSynced(long offset) {
        return replicas.online().stream()
                .filter(replica -> replica.syncedOffset > 0 && replica.syncedOffset >= offset)
                .count();
    }

    void await(Goal goal) {
        goals.add(goal);
        if (!asking) {
            asking = true;
            services.scheduler().after(0, () -> {
                asking = false;
                review();
                if (!goals.isEmpty() && !services.keyspace().isFrozen()) {
                    recorder.askForConfirmations();
                }
            });
        }
    }

    void cancel(Goal goal) {
        goals.remove(goal);
    }

    void review() {
        if (!goals.isEmpty()) {
            for (Goal goal : List.copyOf(goals)) {
                if (goal.isMet.getAsBoolean() && goals.remove(goal)) {
                    goal.then.run();
                }
            }
        }
    }
}
