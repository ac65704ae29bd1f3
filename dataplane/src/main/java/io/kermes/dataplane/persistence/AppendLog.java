package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.WriteHold;
import io.kermes.dataplane.keyspace.ChangeConsumer;
import io.kermes.dataplane.keyspace.ChangeEncoder;
import io.kermes.dataplane.keyspace.ChangeStream;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.aof.Manifest;
import io.kermes.dataplane.persistence.disk.OpenFile;
import io.kermes.dataplane.persistence.disk.Worker;
import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Appends the change stream to the AOF's newest file. One write is under way at a time, and takes all that came during
 * the one before: that is the group commit. A write that fails is tried again until it succeeds.
 */
final class AppendLog implements ChangeConsumer {
    private static final long RETRY_MS = 100;
    private static final long KEPT_BUFFER_BYTES = 256 * 1024;

    /** Replies wait for their write, so only a client that reads none can get this far ahead. Writers then wait. */
    private static final long MAX_PENDING_BYTES = 32 << 20;

    private final Site site;
    private final Listener listener;
    private final ChangeStream changes;
    private final ChangeEncoder encoder = new ChangeEncoder(false);
    private final AofNotes notes = new AofNotes();
    private final WriteHold throttle;
    private final Buffer pending = new Buffer();
    private final Buffer writing = new Buffer();
    private AofFolder.@Nullable Increment increment;
    private long fileBytes;
    private long appendedBytes;
    private long writtenPosition;
    private long syncedPosition;
    private Map<String, String> writingNotes = Map.of();
    private Map<String, String> syncedNotes = Map.of();
    private boolean notesDue;
    private long stampedSecond;
    private boolean busy;
    private boolean syncing;
    private boolean closed;

    /** The worker's: whether the file may end in part of a failed write. */
    private boolean damagedTail;

    interface Listener {
        boolean syncsEachWrite();

        /** See {@link Persistence#setNotes}. */
        Map<String, String> notes();

        /** No write is under way: the moment for {@link #switchFile}. */
        void onIdle();

        /** A write has ended. */
        void onWritten(@Nullable IOException failure);

        /** A sync that was apart from any write has ended. */
        void onSynced(@Nullable IOException failure);
    }

    /** It takes changes at once, and needs {@link #switchFile} next. */
    AppendLog(Site site, Listener listener) {
        this.site = site;
        this.listener = listener;
        this.changes = site.keyspace().changes();
        this.throttle = site.services().newWriteHold();
        this.writtenPosition = changes.position();
        this.syncedPosition = changes.position();
        changes.subscribe(this);
    }

    long writtenPosition() {
        return writtenPosition;
    }

    long syncedPosition() {
        return syncedPosition;
    }

    long appendedBytes() {
        return appendedBytes;
    }

    long pendingBytes() {
        return pending.size() + writing.size();
    }

    boolean isIdle() {
        return !busy;
    }

    /** As of the last write that was synced at once. */
    Map<String, String> syncedNotes() {
        return syncedNotes;
    }

    /** Writes them if they have changed, now or after the write that is under way. */
    void writeNotes() {
        notesDue = hasNewNotes() || (listener.syncsEachWrite() && !syncedNotes.equals(writingNotes));
        flush();
    }

    /** Whether everything is synced. */
    boolean isSettled() {
        return !busy && syncedPosition >= changes.position() && !hasNewNotes();
    }

    /** Unless a write is under way. */
    void writeNow(boolean syncs) {
        if (!busy && increment != null) {
            writePending(syncs, this::idle);
        }
    }

    @Override
    public void accept(Effects unit) {
        if (unit.changeCount() == 0) {
            return;
        }
        if (pending.size() == 0) {
            site.appender().later(this::flush);
            stampIfDue();
        }
        encoder.write(unit, pending);
        if (pending.size() > MAX_PENDING_BYTES) {
            throttle.set(true);
        }
    }

    /** What came before now is synced to the old file, and what comes after goes to the new, if that can be opened. */
    void switchFile(
            Worker.Job<AofFolder.Increment> opener, Consumer<Manifest.Part> onOpened, Consumer<IOException> onFailure) {
        busy = true;
        encoder.restart();
        Runnable open = () -> site.appender()
                .call(
                        opener,
                        next -> {
                            closeFile();
                            increment = next;
                            notes.forget();
                            fileBytes = next.bytes();
                            // The rewrite ends by deleting the old files, and their notes with them.
                            writePending(true, () -> {
                                onOpened.accept(next.part());
                                idle();
                            });
                        },
                        failure -> {
                            onFailure.accept(failure);
                            idle();
                        });
        if (increment == null) {
            open.run();
        } else {
            writePending(true, () -> {
                if (closed) {
                    idle();
                } else {
                    open.run();
                }
            });
        }
    }

    /** Syncs what has been written, with no write waiting for it. */
    void syncInBackground() {
        long position = writtenPosition;
        if (increment != null && !syncing && position > syncedPosition) {
            syncing = true;
            site.syncer().run(increment.file()::sync, failure -> {
                syncing = false;
                syncedPosition = failure == null ? Math.max(syncedPosition, position) : syncedPosition;
                listener.onSynced(failure);
            });
        }
    }

    /** What it has taken is still written and synced, unless that fails. */
    void close() {
        closed = true;
        changes.unsubscribe(this);
        if (!busy) {
            idle();
        }
    }

    private void flush() {
        if (pending.size() > 0 || (notesDue && !closed)) {
            writeNow(closed || listener.syncsEachWrite());
        }
    }

    private boolean hasNewNotes() {
        return notes.differFrom(listener.notes());
    }

    private void idle() {
        busy = false;
        if (!closed) {
            listener.onIdle();
        }
        flush();
        if (closed && !busy) {
            release();
        }
    }

    private void writePending(boolean syncs, Runnable then) {
        busy = true;
        if (!closed) {
            writingNotes = listener.notes();
            notes.write(writingNotes, pending);
        }
        notesDue = false;
        writing.swapWith(pending);
        throttle.set(false);
        write(changes.position(), syncs, then);
    }

    private void write(long position, boolean syncs, Runnable then) {
        OpenFile file = Objects.requireNonNull(increment).file();
        long startBytes = fileBytes;
        site.appender().run(() -> append(file, startBytes, syncs), failure -> {
            if (failure == null) {
                fileBytes += writing.size();
                appendedBytes += writing.size();
                writing.reset(KEPT_BUFFER_BYTES);
                writtenPosition = position;
                syncedPosition = syncs ? position : syncedPosition;
                syncedNotes = syncs ? writingNotes : syncedNotes;
            }
            if (!closed) {
                listener.onWritten(failure);
            }
            if (failure == null) {
                then.run();
            } else if (closed) {
                release();
            } else {
                site.services().scheduler().after(RETRY_MS, () -> write(position, syncs, then));
            }
        });
    }

    /** After a failure the bytes are written anew, since a failed sync may have dropped them from the cache. */
    private void append(OpenFile file, long startBytes, boolean syncs) throws IOException {
        try {
            if (damagedTail) {
                file.truncate(startBytes);
                damagedTail = false;
            }
            file.append(writing);
            if (syncs) {
                file.sync();
            }
        } catch (IOException failure) {
            damagedTail = true;
            file.truncate(startBytes);
            throw failure;
        }
    }

    private void stampIfDue() {
        long second = TimeUnit.MILLISECONDS.toSeconds(site.keyspace().moment().nowMs());
        if (second > stampedSecond && site.get(PersistenceSettings.TIMESTAMPS)) {
            stampedSecond = second;
            pending.put("#TS:" + second + "\r\n");
        }
    }

    private void release() {
        throttle.set(false);
        pending.close();
        writing.close();
        closeFile();
    }

    private void closeFile() {
        if (increment != null) {
            OpenFile file = increment.file();
            site.syncer().tidy(() -> {
                try (file) {
                    file.sync();
                }
            });
            increment = null;
        }
    }
}
