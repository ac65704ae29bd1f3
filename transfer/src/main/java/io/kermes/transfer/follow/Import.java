package io.kermes.transfer.follow;

import io.kermes.transfer.Failure;
import io.kermes.transfer.link.Access;
import io.kermes.transfer.topology.Slots;
import io.kermes.transfer.topology.SlotsMovingException;
import io.kermes.transfer.topology.Survey;
import io.kermes.transfer.topology.Topology;
import io.kermes.transfer.write.Target;
import io.kermes.transfer.write.Words;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts a follower for each shard, watches the source beside them, and drains them when it is told to stop. */
public final class Import {
    private static final Duration REPORT_PERIOD = Duration.ofSeconds(1);
    private static final Duration MAX_BLINDNESS = Duration.ofSeconds(60);

    private final Access source;
    private final Survey survey;
    private final Topology start;
    private final Settings settings;
    private final List<Follower> followers = new ArrayList<>();
    private final CompletableFuture<Void> stopping;
    private final CompletableFuture<Failure> failure = new CompletableFuture<>();
    private long lastSeenNanos = System.nanoTime();

    /** @param stopping completes when the user cuts over */
    public Import(Access source, Survey survey, Topology start, Settings settings, CompletableFuture<Void> stopping) {
        this.source = source;
        this.survey = survey;
        this.start = start;
        this.settings = settings;
        this.stopping = stopping;
    }

    /** Deletes every key and library of the target. */
    public static void empty(Target target) {
        new Eraser(target, Slots.ALL).erase(null);
        target.sendToAll(new Words(0, List.of("FUNCTION", "FLUSH")));
    }

    /** Returns once the target has all that the source had after the stop. The followers end with the process. */
    public void run(Supplier<Target> targets, Consumer<Status> reports) {
        start.shards().forEach(shard -> follow(new Follower(source, shard, targets.get(), settings)));
        while (!stopping.isDone()) {
            Topology now = look();
            reports.accept(status(Status.Phase.FOLLOWING, now));
            pause(stopping);
        }
        Topology goal = null;
        while (true) {
            Topology now = look();
            // A primary that takes over, or gets its first replica, names its stream anew.
            if (goal == null || (now != null && !now.histories().equals(goal.histories()))) {
                goal = now;
            }
            Status status = status(Status.Phase.DRAINING, goal);
            if (now != null && Objects.equals(status.lagBytes(), 0L)) {
                reports.accept(new Status(Status.Phase.DONE, 0L));
                return;
            }
            reports.accept(status);
            pause(failure);
        }
    }

    private void follow(Follower follower) {
        followers.add(follower);
        Thread.ofPlatform()
                .daemon()
                .uncaughtExceptionHandler((_, thrown) -> failure.complete(new Failure("cannot follow %s: %s"
                        .formatted(follower.primary(), thrown instanceof Failure ? thrown.getMessage() : thrown))))
                .start(follower);
    }

    /** Null while the source cannot be seen whole, as during a failover. */
    private @Nullable Topology look() {
        Topology now;
        try {
            now = survey.take();
        } catch (SlotsMovingException _) {
            throw Applier.resharding();
        } catch (IOException cause) {
            if (System.nanoTime() - lastSeenNanos > MAX_BLINDNESS.toNanos()) {
                throw new Failure("the source has not been whole for " + MAX_BLINDNESS.toSeconds() + " s", cause);
            }
            return null;
        }
        lastSeenNanos = System.nanoTime();
        if (!now.slots().equals(start.slots())) {
            throw Applier.resharding();
        }
        for (int shard = 0; shard < followers.size(); shard++) {
            followers.get(shard).setPrimary(now.shards().get(shard).primary());
        }
        return now;
    }

    private Status status(Status.Phase phase, @Nullable Topology reference) {
        if (failure.isDone()) {
            throw failure.join();
        }
        if (!followers.stream().allMatch(Follower::isLoaded)) {
            return new Status(Status.Phase.LOADING, null);
        }
        if (reference == null) {
            return new Status(phase, null);
        }
        long lagBytes = 0;
        for (int shard = 0; shard < followers.size(); shard++) {
            Long shardLag = followers.get(shard).lagBytes(reference.shards().get(shard));
            if (shardLag == null) {
                return new Status(phase, null);
            }
            lagBytes += shardLag;
        }
        return new Status(phase, lagBytes);
    }

    private void pause(CompletableFuture<?> unless) {
        CompletableFuture.anyOf(unless, failure)
                .completeOnTimeout(true, REPORT_PERIOD.toMillis(), TimeUnit.MILLISECONDS)
                .join();
    }
}
