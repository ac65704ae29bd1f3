package io.kermes.dataplane.replication;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.Site;
import io.kermes.dataplane.persistence.SnapshotFile;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.snapshot.SnapshotFormat;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A snapshot that is written to a file first, for a replica that must be told the length. */
final class SpooledUpload implements Upload {
    private static final int CHUNK_BYTES = 256 * 1024;

    private final Site site;
    private final Replica replica;
    private final Path path;
    private final SnapshotFile spool;
    private @Nullable SeekableByteChannel file;
    private boolean reading;
    private boolean cancelled;

    SpooledUpload(Site site, SnapshotFormat format, Replica replica) {
        this.site = site;
        this.replica = replica;
        this.path = site.temporary("upload-" + replica.client.id());
        this.spool = new SnapshotFile(site, format, new SnapshotFile.Plan(path, true, () -> {}, this::onWritten));
        spool.start();
    }

    /** Whether the replica has yet to be sent anything, and may get signs of life instead. */
    boolean isWriting() {
        return file == null;
    }

    @Override
    public void onSent() {
        SeekableByteChannel in = file;
        if (in != null && !reading && !cancelled && replica.queuedBytes() <= CHUNK_BYTES) {
            reading = true;
            Buffer chunk = new Buffer();
            site.bulk()
                    .run(
                            () -> chunk.truncate(
                                    Math.max(in.read(chunk.view(chunk.extend(CHUNK_BYTES), CHUNK_BYTES)), 0)),
                            failure -> {
                                try (chunk) {
                                    reading = false;
                                    onRead(chunk, failure);
                                }
                            });
        }
    }

    @Override
    public boolean isHoldingWriters() {
        return false;
    }

    @Override
    public void cancel() {
        cancelled = true;
        spool.cancel();
        closeFile();
    }

    private void onWritten(@Nullable IOException failure) {
        if (failure != null) {
            fail(failure);
            return;
        }
        site.bulk()
                .call(
                        this::openAndUnlink,
                        opened -> {
                            file = opened.file;
                            if (cancelled) {
                                closeFile();
                            } else {
                                replica.send("$" + opened.bytes + "\r\n");
                            }
                        },
                        this::fail);
    }

    private record Opened(SeekableByteChannel file, long bytes) {}

    private Opened openAndUnlink() throws IOException {
        try {
            long bytes = site.disk().size(path);
            return new Opened(site.disk().read(path), bytes);
        } finally {
            site.disk().delete(path);
        }
    }

    private void onRead(Buffer chunk, @Nullable IOException failure) {
        if (failure != null) {
            fail(failure);
        } else if (!cancelled && chunk.size() > 0) {
            replica.send(chunk);
        } else if (!cancelled) {
            closeFile();
            replica.endSnapshot();
        }
    }

    private void fail(IOException failure) {
        if (!cancelled) {
            replica.client.drop("its snapshot failed: " + Failures.describe(failure));
        }
    }

    private void closeFile() {
        if (file != null) {
            site.bulk().tidy(file::close);
        }
    }
}
