package io.kermes.dataplane.replication;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.RunningSync;
import io.kermes.dataplane.persistence.Site;
import io.kermes.dataplane.persistence.disk.OpenFile;
import io.kermes.dataplane.persistence.disk.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A primary's snapshot on its way to a temporary file. The data stays as it is until all of it is there. */
final class Download {
    private static final Pattern HEADER = Pattern.compile("\\$(?:EOF:(.{40})|(\\d{1,18}))");
    private static final long CHUNK_BYTES = 256 * 1024;
    private static final int MAX_UNWRITTEN_CHUNKS = 8;

    private final Site site;
    private final Path path;
    private final Listener listener;
    private final RunningSync sync;
    private String endMark = "";
    private long totalBytes = -1;
    private long receivedBytes;
    private int unwrittenChunks;
    private boolean begun;
    private boolean received;
    private boolean ended;

    /** The worker's. */
    private volatile @Nullable OpenFile file;

    interface Listener {
        void onRoom();

        /** The file is the listener's from now on. */
        void onDownloaded(Path file);

        void onFailed(IOException failure);
    }

    Download(Site site, Listener listener) {
        this.site = site;
        this.path = site.temporary("download");
        this.listener = listener;
        this.sync = new RunningSync(site, unlessEnded(this::goOn));
    }

    boolean hasBegun() {
        return begun;
    }

    boolean hasRoom() {
        return !received && unwrittenChunks < MAX_UNWRITTEN_CHUNKS && !sync.isBehind();
    }

    /** -1 if the primary does not know. */
    long totalBytes() {
        return totalBytes;
    }

    long receivedBytes() {
        return receivedBytes;
    }

    /** Returns whether the line announces a snapshot. */
    boolean begin(String line) {
        Matcher header = HEADER.matcher(line);
        begun = header.matches();
        if (begun) {
            endMark = Objects.requireNonNullElse(header.group(1), "");
            totalBytes = endMark.isEmpty() ? Long.parseLong(header.group(2)) : -1;
            work(() -> file = site.disk().create(path), () -> {});
        }
        return begun;
    }

    /** Takes what it can of the input. What follows the snapshot stays there. */
    void take(Buffer input) {
        if (received) {
            return;
        }
        long bytes = endMark.isEmpty()
                ? Math.min(input.size(), totalBytes - receivedBytes)
                : input.size() - endMark.length();
        received = endMark.isEmpty()
                ? receivedBytes + bytes == totalBytes
                : bytes >= 0 && endMark.contentEquals(input.slice(bytes, endMark.length()));
        if (received || bytes >= CHUNK_BYTES) {
            write(input, bytes);
        }
        if (received) {
            input.discardFront(endMark.length());
        }
    }

    void cancel() {
        if (!ended) {
            ended = true;
            site.bulk().tidy(() -> {
                try (OpenFile _ = file) {
                    site.disk().delete(path);
                }
            });
        }
    }

    private void write(Buffer input, long bytes) {
        Buffer chunk = new Buffer();
        chunk.swapWith(input);
        if (chunk.size() > bytes) {
            input.reserve(2 * CHUNK_BYTES);
            input.put(chunk.slice(bytes, (int) (chunk.size() - bytes)));
        }
        chunk.truncate(bytes);
        receivedBytes += bytes;
        unwrittenChunks++;
        work(
                () -> {
                    try (chunk) {
                        if (file != null) {
                            file.append(chunk);
                        }
                    }
                },
                () -> {
                    unwrittenChunks--;
                    sync.onWritten(bytes);
                    goOn();
                });
    }

    private void goOn() {
        if (received) {
            closeIfQuiet();
        } else {
            sync.beginIfDue(Objects.requireNonNull(file));
            listener.onRoom();
        }
    }

    /** Only once every write and sync has reported, as a later sync does not repeat an earlier one's error. */
    private void closeIfQuiet() {
        if (unwrittenChunks == 0 && !sync.isUnderWay()) {
            work(Objects.requireNonNull(file)::close, () -> {
                ended = true;
                listener.onDownloaded(path);
            });
        }
    }

    private void work(Worker.Task task, Runnable then) {
        site.bulk().run(task, unlessEnded(then));
    }

    private Worker.Ending unlessEnded(Runnable then) {
        return failure -> {
            if (!ended && failure == null) {
                then.run();
            } else if (!ended && failure != null) {
                listener.onFailed(failure);
            }
        };
    }
}
