package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CallRunner;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.persistence.disk.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Saves the RDB file: when asked, and when a {@code save} rule says so. */
final class Saver implements Gate {
    private static final String MISCONF =
            "MISCONF Redis is configured to save RDB snapshots, but it's currently unable to persist to disk."
                    + " Writes are refused until a save succeeds, or stop-writes-on-bgsave-error is turned off. The log has the cause.";

    private final Site site;
    private final Runs runs;
    private final CallRunner calls;
    private final Supplier<Map<String, String>> notes;
    private long lastSaveMs;
    private long savedChanges;

    Saver(Site site, Supplier<Map<String, String>> notes) {
        this.notes = notes;
        this.site = site;
        this.runs = new Runs("Saving the RDB file", site);
        this.calls = site.services().dispatcher().calls();
        this.lastSaveMs = site.nowMs();
    }

    Runs runs() {
        return runs;
    }

    long lastSaveSeconds() {
        return TimeUnit.MILLISECONDS.toSeconds(lastSaveMs);
    }

    long unsavedChanges() {
        return calls.changingCalls() - savedChanges;
    }

    /** The data has just been loaded. */
    void forgetChanges() {
        savedChanges = calls.changingCalls();
    }

    boolean hasRules() {
        return !site.get(PersistenceSettings.SAVE).isEmpty();
    }

    /** The cut comes after the work in hand. */
    void save(Worker.Ending then) {
        runs.want(then);
        site.services().dispatcher().followUp(this::beginIfWanted);
    }

    /** For when a save that is under way has lost its point. */
    void saveAfresh(Worker.Ending then) {
        runs.cancel();
        save(then);
    }

    void tick() {
        if ((isRefusingWrites() || isRuleMet()) && runs.isRested()) {
            runs.want(Worker.Ending.IGNORED);
        }
        beginIfWanted();
    }

    /** PING is refused too, so that whatever watches the server notices. */
    @Override
    public boolean admit(Call call) {
        if (isRefusingWrites()
                && !call.client().isObeyed()
                && (call.has(Flag.WRITE) || call.command().name().equals("ping"))) {
            throw new CommandError(MISCONF);
        }
        return true;
    }

    /** Every tick asks, so it builds no stream. */
    private boolean isRuleMet() {
        long seconds = TimeUnit.MILLISECONDS.toSeconds(site.nowMs() - lastSaveMs);
        long changes = unsavedChanges();
        for (SaveRule rule : site.get(PersistenceSettings.SAVE)) {
            if (rule.isMet(seconds, changes)) {
                return true;
            }
        }
        return false;
    }

    private boolean isRefusingWrites() {
        return runs.lastFailed() && hasRules() && site.get(PersistenceSettings.STOP_WRITES_ON_ERROR);
    }

    void beginIfWanted() {
        if (!runs.canBegin()) {
            return;
        }
        long changes = calls.changingCalls();
        Path temporary = site.temporary("save");
        Path target = site.rdbFile();
        SnapshotFile file = new SnapshotFile(
                site,
                site.rdbFormat(notes.get(), true),
                new SnapshotFile.Plan(
                        temporary,
                        site.get(PersistenceSettings.RDB_INCREMENTAL_SYNC),
                        () -> site.disk().install(temporary, target),
                        failure -> end(changes, failure)));
        runs.begin(file);
        file.start();
    }

    private void end(long changes, @Nullable IOException failure) {
        if (failure == null) {
            savedChanges = Math.max(savedChanges, changes);
            lastSaveMs = site.nowMs();
        }
        runs.end(failure);
        site.services().dispatcher().occasionalGates().setActive(this, runs.lastFailed());
        beginIfWanted();
    }
}
