package io.kermes.dataplane.persistence;

import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.rdb.RdbLoader;
import io.kermes.dataplane.script.FunctionLibraries;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;

/** Loads the RDB at the start of a file. */
final class RdbLoad implements Load {
    final RdbLoader loader;
    private final Path file;
    private final long totalBytes;
    private final SeekableByteChannel in;

    enum Purpose {
        /** The file is all the data. */
        WHOLE,
        /** Changes will follow, which may extend the life of a key whose time has passed. */
        BASE,
        /** Its keys and libraries replace those of the same names. */
        MERGE
    }

    RdbLoad(Site site, Path file, Purpose purpose) throws IOException {
        this.file = file;
        this.totalBytes = site.disk().size(file);
        this.in = site.disk().read(file);
        this.loader = new RdbLoader(
                in,
                totalBytes,
                site.keyspace(),
                source -> site.functions()
                        .restore(
                                purpose == Purpose.MERGE
                                        ? FunctionLibraries.Policy.REPLACE
                                        : FunctionLibraries.Policy.APPEND,
                                () -> site.functions().load(source)),
                new RdbLoader.Options(
                        site.get(PersistenceSettings.CHECKSUM), purpose == Purpose.BASE, purpose == Purpose.MERGE));
    }

    @Override
    public boolean step() throws IOException {
        try {
            return loader.step();
        } catch (DamagedFileException damage) {
            throw Failures.in(file, damage);
        }
    }

    @Override
    public long totalBytes() {
        return totalBytes;
    }

    @Override
    public long loadedBytes() {
        return loader.offset();
    }

    @Override
    public long loadedItems() {
        return loader.keysLoaded();
    }

    @Override
    public void close() throws IOException {
        try (in) {
            loader.close();
        }
    }
}
