package io.kermes.dataplane.persistence;

import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The runs of one kind of snapshot, one at a time: which is wanted, which is under way, and how the last one went. */
final class Runs {
    private static final long FIRST_RETRY_MS = 1000;
    private static final int MAX_RETRY_DOUBLINGS = 6;
    private static final long NEVER = -1;

    private final String name;
    private final Site site;
    private final List<Worker.Ending> awaitingNext = new ArrayList<>();
    private final List<Worker.Ending> awaitingCurrent = new ArrayList<>();
    private @Nullable SnapshotFile current;
    private long startedMs;
    private long lastSeconds = NEVER;
    private long count;
    private int failuresInARow;

    Runs(String name, Site site) {
        this.name = name;
        this.site = site;
    }

    /** The ending is that of a run whose cut comes after now. */
    void want(Worker.Ending then) {
        awaitingNext.add(then);
    }

    /** The ending is that of the run under way, or else of the next. */
    void join(Worker.Ending then) {
        (current == null ? awaitingNext : awaitingCurrent).add(then);
    }

    boolean isWanted() {
        return !awaitingNext.isEmpty();
    }

    boolean isUnderWay() {
        return current != null;
    }

    boolean canBegin() {
        return isWanted() && current == null && site.canCut();
    }

    /** Whether the server may want one of its own accord. After a failure it waits, each time for longer. */
    boolean isRested() {
        long pauseMs = FIRST_RETRY_MS << Math.min(failuresInARow - 1, MAX_RETRY_DOUBLINGS);
        return !isWanted() && current == null && (failuresInARow == 0 || site.nowMs() - startedMs > pauseMs);
    }

    boolean lastFailed() {
        return failuresInARow > 0;
    }

    int failuresInARow() {
        return failuresInARow;
    }

    long count() {
        return count;
    }

    long lastSeconds() {
        return lastSeconds;
    }

    long currentSeconds() {
        return current == null ? NEVER : TimeUnit.MILLISECONDS.toSeconds(site.nowMs() - startedMs);
    }

    void begin(SnapshotFile file) {
        Log.notice(name + " started");
        current = file;
        count++;
        startedMs = site.nowMs();
        awaitingCurrent.addAll(awaitingNext);
        awaitingNext.clear();
    }

    void cancel() {
        if (current != null) {
            current.cancel();
        }
    }

    /** Those who wait for a cancelled run get the next. */
    void end(@Nullable IOException failure) {
        lastSeconds = currentSeconds();
        current = null;
        List<Worker.Ending> waiting = List.copyOf(awaitingCurrent);
        awaitingCurrent.clear();
        if (failure instanceof SnapshotFile.CancelledException) {
            Log.notice(name + " was cancelled");
            waiting.stream().filter(then -> !then.equals(Worker.Ending.IGNORED)).forEach(awaitingNext::add);
            return;
        }
        if (failure == null) {
            failuresInARow = 0;
            Log.notice(name + " ended with success, after " + (site.nowMs() - startedMs) + " ms");
        } else {
            failuresInARow++;
            Log.warning(name + " failed: " + Failures.describe(failure));
        }
        waiting.forEach(then -> then.accept(failure));
    }
}
