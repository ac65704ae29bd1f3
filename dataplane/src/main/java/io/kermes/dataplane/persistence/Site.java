package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Version;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.command.memory.MemorySettings;
import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.NetSettings;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import io.kermes.dataplane.persistence.disk.Disk;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.LocalDisk;
import io.kermes.dataplane.persistence.disk.Worker;
import io.kermes.dataplane.persistence.rdb.RdbCheck;
import io.kermes.dataplane.persistence.rdb.RdbSettings;
import io.kermes.dataplane.persistence.rdb.RdbWriter;
import io.kermes.dataplane.persistence.snapshot.Outlet;
import io.kermes.dataplane.persistence.snapshot.RdbFormat;
import io.kermes.dataplane.persistence.snapshot.SnapshotFormat;
import io.kermes.dataplane.persistence.snapshot.SnapshotStream;
import io.kermes.dataplane.script.FunctionLibraries;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * What the parts of persistence work with.
 *
 * @param appender writes the AOF, and does nothing slower, since replies wait for it
 * @param syncer waits for syncs that no reply waits for
 * @param bulk writes snapshots
 */
public record Site(
        Services services,
        FunctionLibraries functions,
        Disk disk,
        Path folder,
        Worker appender,
        Worker syncer,
        Worker bulk) {

    public static Site onLocalDisk(Services services, FunctionLibraries functions, Path folder, DataLoop loop) {
        return new Site(
                services,
                functions,
                new LocalDisk(),
                folder,
                Worker.onThread("aof", loop::executeEvenIfBusy),
                Worker.onThread("sync", loop::execute),
                Worker.onThread("snapshot", loop::execute));
    }

    public Path rdbFile() {
        return folder.resolve(ByteText.toPath(get(PersistenceSettings.RDB_FILE)));
    }

    /** The same after a restart, so that crashes leave no pile; and not that of another server in the same folder. */
    public Path temporary(String purpose) {
        return folder.resolve("temp-" + purpose + "-" + NetSettings.mainPort(services.config()));
    }

    /** For a cut that is taken now. {@code notes} join the usual auxiliary fields. */
    public SnapshotFormat rdbFormat(Map<String, String> notes, boolean holdsKeys) {
        Map<String, String> all = new LinkedHashMap<>();
        all.put("redis-ver", Version.REDIS);
        all.put("redis-bits", Integer.toString(Long.SIZE));
        all.put("ctime", Long.toString(TimeUnit.MILLISECONDS.toSeconds(nowMs())));
        all.put("used-mem", Long.toString(keyspace().usedBytes()));
        all.putAll(notes);
        RdbWriter writer = new RdbWriter(
                RdbWriter.lowestVersion(keyspace()),
                get(RdbSettings.COMPRESSION),
                usage(),
                keyspace().accessClock());
        return new RdbFormat(keyspace(), writer, all, functions.sources(), holdsKeys);
    }

    /** Not in the middle of a busy script, whose changes are half made. */
    public boolean canCut() {
        return keyspace().hasFreeSnapshotLane() && !services.dispatcher().isBusy();
    }

    public SnapshotStream cut(SnapshotFormat format, Outlet outlet) {
        return new SnapshotStream(services, format, outlet, get(PersistenceSettings.KEY_SAVE_DELAY_MICROS));
    }

    /** Reads an RDB file through, and stores nothing. It blocks. */
    public void check(Path file) throws IOException {
        try (SeekableByteChannel in = disk.read(file)) {
            long highest = RdbCheck.run(in, in.size()).highestDatabase();
            if (highest >= keyspace().databaseCount()) {
                throw new IOException(
                        file + ": it uses database " + highest + ", which is beyond the databases setting");
            }
        } catch (DamagedFileException damage) {
            throw Failures.in(file, damage);
        }
    }

    <T> T get(Setting<T> setting) {
        return services.config().get(setting);
    }

    Keyspace keyspace() {
        return services.keyspace();
    }

    long nowMs() {
        return services.clock().unixMs();
    }

    private RdbWriter.Usage usage() {
        return switch (get(MemorySettings.POLICY)) {
            case ALLKEYS_LRU, VOLATILE_LRU -> RdbWriter.Usage.IDLE_TIME;
            case ALLKEYS_LFU, VOLATILE_LFU -> RdbWriter.Usage.FREQUENCY;
            default -> RdbWriter.Usage.NONE;
        };
    }
}
