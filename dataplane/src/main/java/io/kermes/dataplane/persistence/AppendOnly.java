package io.kermes.dataplane.persistence;

import io.kermes.dataplane.persistence.aof.Manifest;
import io.kermes.dataplane.persistence.disk.Worker;
import io.kermes.dataplane.persistence.snapshot.CommandFormat;
import io.kermes.dataplane.persistence.snapshot.SnapshotFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Switches the AOF on and off, and rewrites it. A rewrite starts a new increment and cuts a snapshot at the same moment;
 * the snapshot then replaces every file before that increment. Switching on is a rewrite with no files before.
 */
final class AppendOnly implements AofWriter.Owner {
    private static final int PERCENT = 100;

    private final Site site;
    private final AofFolder folder;
    private final Runs rewrites;
    private final Runs saves;
    private final Supplier<Map<String, String>> notes;
    private Runnable syncListener = () -> {};
    private boolean enabled;
    private @Nullable AofWriter writer;

    /** The rewrite whose increment is not open yet. */
    private @Nullable SnapshotFile awaitingIncrement;

    private long baseBytes;

    /** Added to what the writer has appended, it gives the size of all the files. */
    private long otherBytes;

    AppendOnly(Site site, AofFolder folder, Runs saves, Supplier<Map<String, String>> notes) {
        this.notes = notes;
        this.site = site;
        this.folder = folder;
        this.saves = saves;
        this.rewrites = new Runs("Rewriting the AOF", site);
    }

    Runs rewrites() {
        return rewrites;
    }

    boolean isEnabled() {
        return enabled;
    }

    boolean isFailing() {
        return writer != null && writer.isFailing();
    }

    boolean isSynced(long position) {
        return writer != null && writer.isSynced(position);
    }

    Map<String, String> syncedNotes() {
        return writer == null || writer.needsRewrite() ? Map.of() : writer.log.syncedNotes();
    }

    void writeNotes() {
        if (writer != null) {
            writer.log.writeNotes();
        }
    }

    void onSync(Runnable listener) {
        syncListener = listener;
    }

    long baseBytes() {
        return baseBytes;
    }

    long currentBytes() {
        return otherBytes + appendedBytes();
    }

    long pendingBytes() {
        return writer == null ? 0 : writer.log.pendingBytes();
    }

    /** Goes on with the files that have just been loaded. */
    void resume(long loadedBytes, Worker.Ending then) {
        enabled = true;
        baseBytes = loadedBytes;
        otherBytes = loadedBytes;
        AofWriter resumed = new AofWriter(site, this);
        writer = resumed;
        resumed.log.switchFile(
                folder::continueLastIncrement,
                _ -> {
                    resumed.completed();
                    then.accept(null);
                },
                then::accept);
    }

    /** Ends with the first rewrite. If that fails, it is tried again. */
    void enable(Worker.Ending then) {
        enabled = true;
        rewrites.cancel();
        rewrite(then);
    }

    void disable() {
        enabled = false;
        rewrites.cancel();
        closeWriter();
    }

    /** The cut comes after the work in hand. */
    void rewrite(Worker.Ending then) {
        rewrites.want(then);
        site.services().dispatcher().followUp(this::beginIfWanted);
    }

    /** Ends when the files hold every change. The caller must hold writers back. */
    void settle(Worker.Ending then) {
        if (!enabled) {
            then.accept(null);
        } else if (writer == null || writer.needsRewrite()) {
            rewrites.join(failure -> {
                if (failure == null) {
                    settle(then);
                } else {
                    then.accept(failure);
                }
            });
            beginIfWanted();
        } else {
            writer.syncAll(then);
        }
    }

    void tick() {
        if (writer != null) {
            writer.tick();
        }
        if (enabled && rewrites.isRested() && (writer == null || writer.needsRewrite() || hasGrown())) {
            rewrites.want(Worker.Ending.IGNORED);
        }
        beginIfWanted();
    }

    @Override
    public boolean isSnapshotUnderWay() {
        return rewrites.isUnderWay() || saves.isUnderWay();
    }

    @Override
    public Map<String, String> notes() {
        return notes.get();
    }

    @Override
    public void onIdle() {
        beginIfWanted();
    }

    @Override
    public void onSynced() {
        syncListener.run();
    }

    @Override
    public void onWriteFailed(IOException failure) {
        if (awaitingIncrement != null) {
            awaitingIncrement.abandon(failure);
        }
    }

    private boolean hasGrown() {
        long percent = site.get(PersistenceSettings.REWRITE_PERCENT);
        return percent > 0
                && currentBytes() > site.get(PersistenceSettings.REWRITE_MIN_BYTES)
                && currentBytes() * PERCENT / Math.max(baseBytes, 1) - PERCENT >= percent;
    }

    void beginIfWanted() {
        if (rewrites.canBegin() && (writer == null || writer.log.isIdle())) {
            if (enabled && writer == null) {
                writer = new AofWriter(site, this);
            }
            new Rewrite(writer).begin();
        }
    }

    private long appendedBytes() {
        return writer == null ? 0 : writer.log.appendedBytes();
    }

    private void closeWriter() {
        if (writer != null) {
            otherBytes = currentBytes();
            writer.close();
            writer = null;
        }
    }

    /** One rewrite. It keeps to the writer that it began with, if the AOF was on. */
    private final class Rewrite {
        private final @Nullable AofWriter itsWriter;
        private final boolean isRdb = site.get(PersistenceSettings.RDB_PREAMBLE);
        private final Path temporary = site.temporary("rewrite");
        private long appendedBeforeCut;

        // Each is set on one thread before the other is given the job that reads it.
        private Manifest.@Nullable Part increment;
        private long snapshotBytes;

        Rewrite(@Nullable AofWriter itsWriter) {
            this.itsWriter = itsWriter;
        }

        void begin() {
            SnapshotFormat format = isRdb
                    ? site.rdbFormat(Map.of("aof-base", "1"), true)
                    : new CommandFormat(site.functions().sources());
            SnapshotFile file = new SnapshotFile(
                    site,
                    format,
                    new SnapshotFile.Plan(
                            temporary,
                            site.get(PersistenceSettings.AOF_INCREMENTAL_SYNC),
                            () -> snapshotBytes = folder.rebase(temporary, isRdb, increment),
                            this::end));
            rewrites.begin(file);
            if (itsWriter == null) {
                file.start();
                return;
            }
            awaitingIncrement = file;
            boolean continues = itsWriter.isComplete();
            itsWriter.log.switchFile(
                    () -> folder.beginIncrement(continues),
                    opened -> {
                        awaitingIncrement = null;
                        increment = opened;
                        appendedBeforeCut = itsWriter.log.appendedBytes();
                        file.start();
                    },
                    file::abandon);
        }

        private void end(@Nullable IOException failure) {
            awaitingIncrement = null;
            if (itsWriter != null && itsWriter.equals(writer)) {
                if (failure == null) {
                    otherBytes = snapshotBytes - appendedBeforeCut;
                    baseBytes = currentBytes();
                    itsWriter.completed();
                } else if (!itsWriter.isComplete()) {
                    closeWriter();
                }
            }
            rewrites.end(failure);
            beginIfWanted();
        }
    }
}
