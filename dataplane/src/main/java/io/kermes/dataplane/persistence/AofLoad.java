package io.kermes.dataplane.persistence;

import io.kermes.dataplane.persistence.aof.AofReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** Loads the files of an AOF in order. Each is an RDB, or commands, or the one and then the other. */
final class AofLoad implements Load {
    final AofNotes notes = new AofNotes();
    private final Site site;
    private final Deque<Path> files;
    private final long totalBytes;
    private @Nullable Load current;
    private long earlierBytes;
    private long earlierItems;

    AofLoad(Site site, AofFolder folder) throws IOException {
        this.site = site;
        this.files = new ArrayDeque<>(
                folder.read().parts().stream().map(folder::pathOf).toList());
        long bytes = 0;
        for (Path file : files) {
            bytes += site.disk().size(file);
        }
        this.totalBytes = bytes;
    }

    @Override
    public boolean step() throws IOException {
        if (files.isEmpty()) {
            return false;
        }
        Path file = files.getFirst();
        if (current == null) {
            current = startsWithRdb(file) ? new RdbLoad(site, file, RdbLoad.Purpose.BASE) : commandsOf(file, 0);
        } else if (!current.step()) {
            try (Load ended = current) {
                earlierItems += ended.loadedItems();
                current = null;
                if (ended instanceof RdbLoad) {
                    current = commandsOf(file, ended.loadedBytes());
                } else {
                    earlierBytes += ended.totalBytes();
                    files.removeFirst();
                }
            }
        }
        return true;
    }

    @Override
    public long totalBytes() {
        return totalBytes;
    }

    @Override
    public long loadedBytes() {
        return earlierBytes + (current == null ? 0 : current.loadedBytes());
    }

    @Override
    public long loadedItems() {
        return earlierItems + (current == null ? 0 : current.loadedItems());
    }

    @Override
    public void close() throws IOException {
        if (current != null) {
            current.close();
        }
    }

    private Load commandsOf(Path file, long offset) throws IOException {
        return new CommandLoad(site, file, offset, files.size() == 1, notes);
    }

    private boolean startsWithRdb(Path file) throws IOException {
        try (InputStream in = Channels.newInputStream(site.disk().read(file))) {
            return AofReader.startsWithRdb(ByteBuffer.wrap(in.readNBytes(AofReader.MAGIC_BYTES)));
        }
    }
}
