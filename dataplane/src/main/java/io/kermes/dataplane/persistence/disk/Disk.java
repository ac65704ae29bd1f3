package io.kermes.dataplane.persistence.disk;

import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.Objects;

/** The file operations that persistence needs. Each blocks, and none is durable until a sync says so. */
public interface Disk {
    boolean exists(Path path);

    long size(Path file) throws IOException;

    SeekableByteChannel read(Path file) throws IOException;

    /** Opens a file to write, and creates it if it is missing. */
    OpenFile open(Path file) throws IOException;

    void createFolder(Path folder) throws IOException;

    /** Atomically, over whatever has the new name. */
    void rename(Path from, Path to) throws IOException;

    /** A missing file is no error. */
    void delete(Path file) throws IOException;

    /** Makes the folder's names durable. */
    void syncFolder(Path folder) throws IOException;

    default OpenFile create(Path file) throws IOException {
        delete(file);
        return open(file);
    }

    /** Gives a synced file its final name, for good. */
    default void install(Path temporary, Path file) throws IOException {
        rename(temporary, file);
        syncFolder(Objects.requireNonNull(file.toAbsolutePath().getParent()));
    }
}
