package io.kermes.dataplane.persistence;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.persistence.aof.Manifest;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.persistence.disk.Disk;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.OpenFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The AOF's files. Every method blocks. The manifest on disk is the only state, and it is replaced only when all that
 * it names is durable, so a crash at any point leaves a whole AOF.
 */
final class AofFolder {
    private final Disk disk;
    private final Path parent;
    private final Path folder;
    private final String fileName;
    private final Path manifestFile;

    /** An increment that is open for appending. */
    record Increment(Manifest.Part part, OpenFile file, long bytes) {}

    AofFolder(Site site) {
        this.disk = site.disk();
        this.parent = site.folder();
        this.folder = parent.resolve(ByteText.toPath(site.get(PersistenceSettings.AOF_FOLDER)));
        this.fileName = site.get(PersistenceSettings.AOF_FILE);
        this.manifestFile = folder.resolve(ByteText.toPath(Manifest.fileName(fileName)));
    }

    Path pathOf(Manifest.Part part) {
        return folder.resolve(ByteText.toPath(part.name()));
    }

    Manifest read() throws IOException {
        if (!disk.exists(manifestFile)) {
            return Manifest.EMPTY;
        }
        try (InputStream in = Channels.newInputStream(disk.read(manifestFile))) {
            return Manifest.parse(new String(in.readNBytes(Manifest.MAX_BYTES + 1), StandardCharsets.ISO_8859_1));
        } catch (DamagedFileException damage) {
            throw Failures.in(manifestFile, damage);
        }
    }

    /** Makes the single file of an older Redis the base. The manifest comes first, so a restart can finish the move. */
    void adoptSingleFile() throws IOException {
        Manifest.Part base = new Manifest.Part(fileName, 1);
        Manifest adopted = new Manifest(base, List.of(), List.of());
        Path single = parent.resolve(ByteText.toPath(fileName));
        if (disk.exists(single)
                && !disk.exists(pathOf(base))
                && List.of(Manifest.EMPTY, adopted).contains(read())) {
            create();
            write(adopted);
            disk.install(single, pathOf(base));
            disk.syncFolder(parent);
            Log.notice("Moved " + single + " into " + folder + ", as the base of the AOF");
        }
    }

    Increment continueLastIncrement() throws IOException {
        List<Manifest.Part> increments = read().increments();
        if (increments.isEmpty()) {
            return beginIncrement(true);
        }
        Path last = pathOf(increments.getLast());
        long bytes = disk.size(last);
        return new Increment(increments.getLast(), disk.open(last), bytes);
    }

    /** An increment that does not continue the files before it is not listed until it has a base. */
    Increment beginIncrement(boolean continues) throws IOException {
        create();
        Manifest longer = read().withNewIncrement(fileName);
        Manifest.Part part = longer.increments().getLast();
        OpenFile file = disk.create(pathOf(part));
        try {
            if (continues) {
                write(longer);
            }
            return new Increment(part, file, 0);
        } catch (IOException failure) {
            file.close();
            throw failure;
        }
    }

    /** Makes a snapshot, and the increment that began at its cut, the whole AOF. Returns the snapshot's size. */
    long rebase(Path snapshot, boolean isRdb, Manifest.@Nullable Part increment) throws IOException {
        create();
        Manifest old = read();
        Manifest.Part base = old.nextBase(fileName, isRdb);
        disk.rename(snapshot, pathOf(base));
        Manifest next = new Manifest(base, increment == null ? List.of() : List.of(increment), List.of());
        write(next);
        for (Manifest.Part part :
                Stream.concat(old.parts().stream(), old.history().stream()).toList()) {
            if (next.parts().stream().noneMatch(kept -> kept.name().equals(part.name()))) {
                deleteQuietly(pathOf(part));
            }
        }
        return disk.size(pathOf(base));
    }

    private void deleteQuietly(Path file) {
        try {
            disk.delete(file);
        } catch (IOException failure) {
            Log.warning("Could not delete an old part of the AOF: " + Failures.describe(failure));
        }
    }

    private void create() throws IOException {
        disk.createFolder(folder);
        disk.syncFolder(parent);
    }

    private void write(Manifest manifest) throws IOException {
        Path temporary = folder.resolve("temp-" + manifestFile.getFileName());
        try (OpenFile file = disk.create(temporary)) {
            file.append(ByteBuffer.wrap(manifest.text().getBytes(StandardCharsets.ISO_8859_1)));
            file.sync();
        }
        disk.syncFolder(folder);
        disk.install(temporary, manifestFile);
    }
}
