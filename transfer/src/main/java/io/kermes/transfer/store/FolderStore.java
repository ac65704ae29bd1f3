package io.kermes.transfer.store;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A folder on a volume. */
public record FolderStore(Path root) implements Store {
    @Override
    public List<String> foldersWith(String file) throws IOException {
        if (Files.notExists(root)) {
            return List.of();
        }
        try (Stream<Path> folders = Files.list(root)) {
            return folders.filter(folder -> Files.isRegularFile(folder.resolve(file)))
                    .map(folder -> root.relativize(folder).toString())
                    .toList();
        }
    }

    @Override
    public void put(String folder, String file, FileChannel content) throws IOException {
        Path parent = Files.createDirectories(root.resolve(folder));
        Path partial = parent.resolve(file + ".partial");
        try (FileChannel out = FileChannel.open(partial, CREATE, TRUNCATE_EXISTING, WRITE)) {
            for (long copied = 0; copied < content.size(); ) {
                copied += content.transferTo(copied, content.size() - copied, out);
            }
            out.force(true);
            Files.move(partial, parent.resolve(file), ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(partial);
        }
        sync(parent);
        sync(root);
    }

    @Override
    public FileChannel open(String folder, String file) throws IOException {
        return FileChannel.open(root.resolve(folder).resolve(file));
    }

    @Override
    public void delete(String folder, String file) throws IOException {
        Files.deleteIfExists(root.resolve(folder).resolve(file));
        try {
            Files.deleteIfExists(root.resolve(folder));
        } catch (DirectoryNotEmptyException _) {
            // It goes with its last file.
        }
    }

    private static void sync(Path folder) throws IOException {
        try (FileChannel entries = FileChannel.open(folder)) {
            entries.force(true);
        }
    }
}
