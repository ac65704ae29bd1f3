package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.WriteHold;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Follower;
import io.kermes.dataplane.replication.protocol.Replicator;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A planned change of primary. Writers wait until a replica has everything; this server then becomes that replica's
 * replica and, with its first request, promotes it. So there are never two primaries.
 */
final class Handover {
    /** With INFO's word for each. */
    enum State {
        NONE("no-failover"),
        CATCHING_UP("waiting-for-sync"),
        SWITCHING("failover-in-progress");

        final String label;

        State(String label) {
            this.label = label;
        }
    }

    /**
     * @param target null for the first replica to catch up
     * @param timeoutMs zero for none
     * @param forces whether the target takes over at the time-out, with whatever it has
     */
    record Plan(@Nullable Endpoint target, long timeoutMs, boolean forces) {}

    private final Services services;
    private final Replicator replicator;
    private final Replicas replicas;
    private final Recorder recorder;
    private final WriteHold writes;
    private Scheduler.Timer timer = () -> {};
    private final Deque<Runnable> afterwards = new ArrayDeque<>();
    private @Nullable Plan plan;
    private State state = State.NONE;

    Handover(Services services, Replicator replicator, Replicas replicas, Recorder recorder) {
        this.services = services;
        this.replicator = replicator;
        this.replicas = replicas;
        this.recorder = recorder;
        this.writes = services.newWriteHold();
    }

    State state() {
        return state;
    }

    /** Those that could take over, the most preferred first. */
    List<Replica> candidates(@Nullable Endpoint target) {
        return replicas.online().stream()
                .filter(replica -> replica.peer != null || !replicator.quorum().isOn())
                .filter(replica ->
                        target == null ? replica.confirms && replica.request.priority() > 0 : isAt(replica, target))
                .sorted(Comparator.comparingInt(replica -> replica.request.priority()))
                .toList();
    }

    void begin(Plan next) {
        Log.notice("Handing over to " + Objects.toString(next.target, "any replica"));
        plan = next;
        state = State.CATCHING_UP;
        writes.set(true);
        replicator.quorum().setPaused(true);
        if (next.timeoutMs > 0) {
            timer = services.scheduler().after(next.timeoutMs, () -> timeOut(next));
        }
        services.dispatcher().followUp(recorder::askForConfirmations);
    }

    /** Runs the task once no handover is under way. */
    void afterwards(Runnable task) {
        if (state == State.NONE) {
            task.run();
        } else {
            afterwards.add(task);
        }
    }

    /** Call when a replica has confirmed. */
    void review() {
        if (plan != null && state == State.CATCHING_UP && replicator.quorum().isQuiet()) {
            candidates(plan.target).stream()
                    .filter(replica ->
                            replica.confirmedOffset >= replicator.history().offset())
                    .findFirst()
                    .ifPresent(replica -> switchTo(replica.endpoint()));
        }
    }

    void abort(String why) {
        Log.warning("The handover is off: " + why);
        if (state == State.SWITCHING) {
            replicator.lead();
        }
        end();
    }

    private void timeOut(Plan timed) {
        if (timed.forces && timed.target != null) {
            switchTo(timed.target);
        } else {
            abort("no replica caught up in time");
        }
    }

    private void switchTo(Endpoint target) {
        timer.cancel();
        state = State.SWITCHING;
        replicator.handOver(new Follower.Primary(target, ""), promoted -> {
            Log.notice(target + (promoted ? " has taken over" : " refused to take over"));
            end();
        });
    }

    private void end() {
        plan = null;
        state = State.NONE;
        timer.cancel();
        writes.set(false);
        replicator.quorum().setPaused(false);
        while (!afterwards.isEmpty()) {
            afterwards.removeFirst().run();
        }
    }

    private static boolean isAt(Replica replica, Endpoint target) {
        return replica.endpoint().port() == target.port()
                && replica.endpoint().host().equalsIgnoreCase(target.host());
    }
}
