package io.kermes.dataplane.cli;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/** Shortens a file and loses nothing: what is cut off is first made durable in a new file beside it. */
record TailCut(Path file, long keptBytes, long sizeBytes) {
    /** Returns the file that holds the tail. */
    Path apply() throws IOException {
        try (FileChannel channel = FileChannel.open(file, READ, WRITE)) {
            Path tail = unusedName();
            copyTail(channel, tail);
            if (channel.size() != sizeBytes) {
                Files.delete(tail);
                throw new IOException("it has changed since it was checked: stop the server that writes it");
            }
            channel.truncate(keptBytes).force(true);
            return tail;
        }
    }

    private Path unusedName() {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> file.resolveSibling(file.getFileName() + ".tail-" + number))
                .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
                .findFirst()
                .orElseThrow();
    }

    private void copyTail(FileChannel channel, Path tail) throws IOException {
        var permissions = PosixFilePermissions.asFileAttribute(Files.getPosixFilePermissions(file));
        FileChannel copy = FileChannel.open(tail, Set.of(CREATE_NEW, WRITE), permissions);
        try (copy) {
            Channels.newInputStream(channel.position(keptBytes)).transferTo(Channels.newOutputStream(copy));
            copy.force(true);
        } catch (IOException failure) {
            Files.delete(tail);
            throw failure;
        }
        try (FileChannel folder =
                FileChannel.open(Objects.requireNonNull(tail.toAbsolutePath().getParent()))) {
            folder.force(true);
        }
    }
}
