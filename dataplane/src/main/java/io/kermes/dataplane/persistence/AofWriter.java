package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.ReplyGate;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.Worker;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The AOF while it is on: when its log is synced, when replies may leave, and what clients get while the disk fails. */
final class AofWriter implements AppendLog.Listener, ReplyGate.Barrier, Gate {
    private static final long SYNC_PERIOD_MS = 1000;

    final AppendLog log;
    private final Site site;
    private final Owner owner;
    private final ReplyGate replies;
    private final List<Worker.Ending> awaitingSync = new ArrayList<>();
    private @Nullable IOException writeFailure;
    private @Nullable IOException syncFailure;
    private long lastSyncMs;
    private boolean complete;

    interface Owner {
        boolean isSnapshotUnderWay();

        Map<String, String> notes();

        void onIdle();

        void onSynced();

        void onWriteFailed(IOException failure);
    }

    AofWriter(Site site, Owner owner) {
        this.site = site;
        this.owner = owner;
        this.replies = site.services().clients().replyGate();
        this.log = new AppendLog(site, this);
        replies.add(this);
    }

    /** Whether the files on disk lead up to the log. Until they do, it protects nothing. */
    boolean isComplete() {
        return complete;
    }

    /** The files have been loaded, or written anew. */
    void completed() {
        complete = true;
        syncFailure = null;
        review();
    }

    boolean isFailing() {
        return failure() != null;
    }

    /** After a failed sync nobody knows what the file holds, so only a new one will do. */
    boolean needsRewrite() {
        return !complete || syncFailure != null;
    }

    boolean isSynced(long position) {
        return !needsRewrite() && log.syncedPosition() >= position;
    }

    /** Ends when everything has been synced, so the caller must hold writers back. */
    void syncAll(Worker.Ending then) {
        awaitingSync.add(then);
        review();
    }

    void tick() {
        log.writeNotes();
        if (site.nowMs() - lastSyncMs >= SYNC_PERIOD_MS
                && site.get(PersistenceSettings.FSYNC) != Fsync.NO
                && !isSyncSuspended()) {
            lastSyncMs = site.nowMs();
            log.syncInBackground();
        }
    }

    void close() {
        log.close();
        replies.remove(this);
        site.services().dispatcher().occasionalGates().setActive(this, false);
    }

    /** Even where nothing is synced, a reply waits for its write: the end of the process then loses nothing. */
    @Override
    public long safePosition() {
        return complete && writeFailure == null ? log.writtenPosition() : Long.MAX_VALUE;
    }

    @Override
    public boolean admit(Call call) {
        IOException failure = failure();
        if (failure != null
                && !call.client().isObeyed()
                && (call.has(Flag.WRITE) || call.command().name().equals("ping"))) {
            throw new CommandError(misconf(failure));
        }
        return true;
    }

    @Override
    public boolean syncsEachWrite() {
        return site.get(PersistenceSettings.FSYNC) == Fsync.ALWAYS && !isSyncSuspended();
    }

    @Override
    public void onIdle() {
        if (!awaitingSync.isEmpty()) {
            review();
        }
        if (log.isIdle()) {
            owner.onIdle();
        }
    }

    @Override
    public Map<String, String> notes() {
        return owner.notes();
    }

    @Override
    public void onWritten(@Nullable IOException failure) {
        if (failure != null && writeFailure == null) {
            Log.warning("Cannot write to the AOF, so writes are refused: " + Failures.describe(failure));
            replies.refuseHeld(misconf(failure) + ". Unanswered commands may have been applied");
        } else if (failure == null && writeFailure != null) {
            Log.notice("The AOF can be written again");
        }
        writeFailure = failure;
        review();
        if (failure != null) {
            owner.onWriteFailed(failure);
        }
    }

    @Override
    public void onSynced(@Nullable IOException failure) {
        if (failure != null) {
            Log.warning(
                    "Cannot sync the AOF, so writes are refused until it is rewritten: " + Failures.describe(failure));
            syncFailure = failure;
        }
        review();
    }

    private void review() {
        site.services().dispatcher().occasionalGates().setActive(this, isFailing());
        replies.review();
        owner.onSynced();
        if (awaitingSync.isEmpty()) {
            return;
        }
        if (isFailing() || log.isSettled()) {
            List<Worker.Ending> waiting = List.copyOf(awaitingSync);
            awaitingSync.clear();
            waiting.forEach(then -> then.accept(failure()));
        } else {
            log.writeNow(true);
        }
    }

    private boolean isSyncSuspended() {
        return site.get(PersistenceSettings.NO_FSYNC_ON_REWRITE) && owner.isSnapshotUnderWay();
    }

    private @Nullable IOException failure() {
        return writeFailure != null ? writeFailure : syncFailure;
    }

    private static String misconf(IOException failure) {
        return "MISCONF Errors writing to the AOF file: " + Failures.describe(failure);
    }
}
