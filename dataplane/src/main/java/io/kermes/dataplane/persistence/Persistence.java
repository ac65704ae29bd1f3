package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.persistence.disk.Worker;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** One server's RDB file and AOF: the parts, wired together, and what the rest of the server may ask of them. */
public final class Persistence {
    private static final long TICK_MS = 100;

    final Site site;
    final Saver saver;
    final AppendOnly aof;
    final Loading loading;
    private final AofFolder aofFolder;
    private Supplier<Map<String, String>> notes = Map::of;
    private boolean recovered;
    private long keysLoaded;
    private long keysExpired;

    public Persistence(Site site) {
        this.site = site;
        this.saver = new Saver(site, () -> notes.get());
        this.aofFolder = new AofFolder(site);
        this.aof = new AppendOnly(site, aofFolder, saver.runs(), () -> notes.get());
        this.loading = new Loading(site);
        Services services = site.services();
        services.register(new SaveCommands(this));
        services.table().require("flushall").followWith(this::saveAfterFlush);
        services.config().watch(PersistenceSettings.APPEND_ONLY, _ -> followSetting());
        PersistenceInfo.addTo(services.info(), this);
        loading.begin();
    }

    /** The DEBUG subcommands that load the files again. */
    public Object debugCommands() {
        return new ReloadCommands(this);
    }

    /**
     * Loads what the last run left, and opens the AOF. {@code onLoaded} runs before any client does.
     */
    public void recover(Consumer<Recovered> onLoaded, Consumer<IOException> onFailure) {
        Function<Recovered, Worker.Ending> finishing = found -> failure -> {
            if (failure != null) {
                onFailure.accept(failure);
                return;
            }
            recovered = true;
            onLoaded.accept(found);
            endLoading();
            tick();
            site.services().scheduler().repeat(this::tick, TICK_MS);
        };
        boolean appends = site.get(PersistenceSettings.APPEND_ONLY);
        try {
            if (appends) {
                aofFolder.adoptSingleFile();
            }
            if (appends && !aofFolder.read().parts().isEmpty()) {
                loadAof(load -> aof.resume(load.totalBytes(), finishing.apply(load.notes.recovered())), onFailure);
                return;
            }
        } catch (IOException failure) {
            onFailure.accept(failure);
            return;
        }
        Consumer<Recovered> next = found -> {
            if (appends) {
                aof.enable(finishing.apply(found));
            } else {
                finishing.apply(found).accept(null);
            }
        };
        if (site.disk().exists(site.rdbFile())) {
            loadRdb(
                    site.rdbFile(),
                    RdbLoad.Purpose.WHOLE,
                    aux -> next.accept(new Recovered(aux, true, false)),
                    onFailure);
        } else {
            next.accept(Recovered.NOTHING);
        }
    }

    /** Notes go into each RDB file, and follow each write to the AOF. They come back from {@link #recover}. */
    public void setNotes(Supplier<Map<String, String>> current) {
        notes = current;
    }

    /** Replaces all the data with an RDB file's, and takes the file over. A file that fails its check changes nothing. */
    public void replaceData(Path file, Replacement replacement) {
        new DataReplacer(this, replacement).start(file);
    }

    public boolean isLoading() {
        return loading.isActive();
    }

    public boolean hasSaveRules() {
        return saver.hasRules();
    }

    public boolean isAppending() {
        return aof.isEnabled();
    }

    /** Whether the AOF on disk holds the change stream up to this position. */
    public boolean isSynced(long position) {
        return aof.isSynced(position);
    }

    /** Whether replies wait until the AOF has synced their changes. */
    public boolean syncsEachWrite() {
        return site.get(PersistenceSettings.APPEND_ONLY)
                && site.get(PersistenceSettings.FSYNC) == Fsync.ALWAYS
                && !site.get(PersistenceSettings.NO_FSYNC_ON_REWRITE);
    }

    /** The notes that a restart would find at least, after a power loss. None without a whole AOF. */
    public Map<String, String> syncedNotes() {
        return aof.syncedNotes();
    }

    /** Puts new notes in the AOF soon, and not only with the next change. */
    public void writeNotes() {
        site.appender().later(aof::writeNotes);
    }

    public void onSync(Runnable listener) {
        aof.onSync(listener);
    }

    /** Syncs the AOF, and then saves if asked to. The caller must hold writers back. */
    public void settle(boolean saves, Worker.Ending then) {
        aof.settle(aofFailure -> {
            if (saves) {
                saver.saveAfresh(failure -> then.accept(aofFailure == null ? failure : aofFailure));
            } else {
                then.accept(aofFailure);
            }
        });
    }

    long keysLoaded() {
        return keysLoaded;
    }

    long keysExpired() {
        return keysExpired;
    }

    void loadRdb(
            Path file,
            RdbLoad.Purpose purpose,
            Consumer<Map<String, String>> onLoaded,
            Consumer<IOException> onFailure) {
        Log.notice("Loading " + file);
        loading.run(
                () -> new RdbLoad(site, file, purpose),
                load -> {
                    keysLoaded = load.loader.keysLoaded();
                    keysExpired = load.loader.keysExpired();
                    onLoaded.accept(load.loader.aux());
                },
                onFailure);
    }

    void loadAof(Consumer<AofLoad> onLoaded, Consumer<IOException> onFailure) {
        Log.notice("Loading the AOF");
        loading.run(() -> new AofLoad(site, aofFolder), onLoaded, onFailure);
    }

    /** No cut may be taken of half-loaded data, and a rewrite would delete files that are being read. */
    void afterSnapshots(Runnable task) {
        saver.beginIfWanted();
        aof.beginIfWanted();
        if (Stream.of(saver.runs(), aof.rewrites()).anyMatch(runs -> runs.isUnderWay() || runs.isWanted())) {
            site.services().scheduler().after(1, () -> afterSnapshots(task));
        } else {
            task.run();
        }
    }

    void dropData() {
        site.keyspace().flush();
        site.functions().clear();
    }

    void endLoading() {
        saver.forgetChanges();
        loading.end();
        followSetting();
    }

    private void followSetting() {
        boolean wanted = site.get(PersistenceSettings.APPEND_ONLY);
        if (!recovered || loading.isActive() || wanted == aof.isEnabled()) {
            return;
        }
        if (wanted) {
            aof.enable(Worker.Ending.IGNORED);
        } else {
            aof.disable();
        }
    }

    private void tick() {
        if (!loading.isActive()) {
            saver.tick();
            aof.tick();
        }
    }

    /** Otherwise the flushed keys would be back after a restart. The client's next request waits for the save. */
    private void saveAfterFlush(Call call) {
        Client client = call.client();
        if (loading.isActive() || !saver.hasRules()) {
            return;
        }
        if (call.origin() == Origin.CLIENT && !client.isObeyed()) {
            client.suspend();
            saver.saveAfresh(_ -> client.resume());
        } else {
            // Not as a follow-up, as a replica counts the command into its offset only after those.
            site.services().scheduler().after(0, () -> saver.saveAfresh(Worker.Ending.IGNORED));
        }
    }
}
