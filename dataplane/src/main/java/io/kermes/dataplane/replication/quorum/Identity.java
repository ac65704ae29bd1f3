package io.kermes.dataplane.replication.quorum;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** This copy's incarnation and its promise, and how much of the stream it can vouch for if it restarts. */
final class Identity {
    static final String NOTE = "kermes-incarnation";
    private static final long NOT_SYNCING = -1;

    private final Site site;
    private final Log log;
    private final RandomGenerator random;
    private final Runnable onSaved;
    private final List<Runnable> waiting = new ArrayList<>();
    private Copy copy;
    private Ballot promised = Ballot.NONE;
    private boolean wasEnrolled;
    private boolean syncs;
    private long syncingSinceOffset = NOT_SYNCING;
    private @Nullable Pledge saved;
    private boolean saving;

    Identity(Site site, Log log, RandomGenerator random, Runnable onSaved) {
        this.site = site;
        this.log = log;
        this.random = random;
        this.onSaved = onSaved;
        this.copy = new Copy(site.options().seat(), newName());
    }

    Copy copy() {
        return copy;
    }

    Ballot promised() {
        return promised;
    }

    boolean wasEnrolled() {
        return wasEnrolled;
    }

    String newName() {
        return HexFormat.of().toHexDigits(random.nextLong());
    }

    /** Takes up the earlier incarnation only if the loaded data has all that it ever confirmed. */
    void recover(Pledge found, Map<String, String> notes, boolean isFromAof) {
        saved = found;
        promised = found.promised();
        wasEnrolled = found.wasEnrolled();
        boolean stoppedHere = found.stoppedAt() != null && !found.stoppedAt().isAbove(log.rank());
        if (found.incarnation().equals(notes.get(NOTE)) && ((found.syncs() && isFromAof) || stoppedHere)) {
            copy = new Copy(copy.seat(), found.incarnation());
            syncs = found.syncs() && isFromAof;
        } else if (wasEnrolled) {
            site.log("This copy may have lost writes that it confirmed, and does not count until it has synced");
        }
    }

    /** For a copy that has lost its data. */
    void renew() {
        copy = new Copy(copy.seat(), newName());
        syncs = false;
    }

    void setEnrolled(boolean enrolled) {
        wasEnrolled = enrolled;
    }

    /** The task runs once that is on disk, and never from inside this call. */
    void promise(Ballot ballot, Runnable then) {
        promised = ballot;
        waiting.add(then);
        site.after(0, this::review);
    }

    /** Nothing is vouched for while the file says other than what is so. */
    long keptOffset() {
        if (saved == null || !isAsSaved(saved) || syncs != site.options().syncs()) {
            return 0;
        }
        return syncs ? Math.max(syncedOffset(), 0) : log.offset();
    }

    Pledge pledge(@Nullable Rank stoppedAt) {
        return new Pledge(copy.incarnation(), promised, wasEnrolled, syncs, stoppedAt);
    }

    /** Keeps the file up with this copy. */
    void review() {
        followSyncing();
        Pledge wanted = pledge(null);
        if (saving) {
            return;
        }
        if (wanted.equals(saved)) {
            List<Runnable> due = List.copyOf(waiting);
            waiting.clear();
            due.forEach(Runnable::run);
            return;
        }
        saving = true;
        site.save(wanted, () -> {
            saving = false;
            saved = wanted;
            review();
            onSaved.run();
        });
    }

    /** Its file has been deleted. */
    void forgetFile() {
        saved = null;
        waiting.clear();
    }

    private boolean isAsSaved(Pledge file) {
        return file.incarnation().equals(copy.incarnation()) && file.syncs() == syncs && file.stoppedAt() == null;
    }

    /** What was confirmed before the AOF began to sync must be in it before the file may say that it does. */
    private void followSyncing() {
        if (!site.options().syncs()) {
            syncs = false;
            syncingSinceOffset = NOT_SYNCING;
        } else if (!syncs) {
            syncingSinceOffset =
                    syncingSinceOffset == NOT_SYNCING ? log.offset() : Math.min(syncingSinceOffset, log.offset());
            syncs = syncedOffset() >= syncingSinceOffset;
            site.writeNotes();
        }
    }

    private long syncedOffset() {
        Map<String, String> notes = site.syncedNotes();
        return copy.incarnation().equals(notes.get(NOTE)) ? log.offsetIn(notes) : -1;
    }
}
