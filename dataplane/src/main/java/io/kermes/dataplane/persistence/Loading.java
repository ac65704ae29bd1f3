package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.admin.InfoFields;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.Worker;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The time while the data is not all there. Requests wait at first, so that nobody notices a short load, and get LOADING
 * after that. The data thread reads the files itself: it has nobody else to serve.
 */
final class Loading implements Gate {
    private static final long PATIENCE_MS = 200;
    private static final long MAX_PAUSE_MS = 100;
    static final long SLICE_NANOS = TimeUnit.MILLISECONDS.toNanos(5);
    private static final double PERCENT = 100;

    private final Site site;
    private final Services services;
    private @Nullable Load load;
    private Scheduler.Timer patience = () -> {};
    private boolean active;
    private boolean refusing;
    private long startedMs;

    Loading(Site site) {
        this.site = site;
        this.services = site.services();
    }

    boolean isActive() {
        return active;
    }

    void begin() {
        active = true;
        refusing = false;
        startedMs = site.nowMs();
        site.keyspace().freeze();
        services.dispatcher().occasionalGates().setActive(this, true);
        patience = services.scheduler().after(PATIENCE_MS, () -> {
            refusing = true;
            services.clients().retryPostponed();
        });
    }

    /** What is loaded is no change: the change stream does not hear of it. */
    <L extends Load> void run(Worker.Job<L> opener, Consumer<L> onLoaded, Consumer<IOException> onFailure) {
        try {
            L opened = opener.call();
            load = opened;
            site.keyspace().changes().setMuted(true);
            services.scheduler().after(0, () -> slice(opened, () -> onLoaded.accept(opened), onFailure));
        } catch (IOException failure) {
            onFailure.accept(failure);
        }
    }

    void end() {
        active = false;
        patience.cancel();
        site.keyspace().thaw();
        services.dispatcher().occasionalGates().setActive(this, false);
        services.clients().retryPostponed();
    }

    @Override
    public boolean admit(Call call) {
        if (call.command().has(Flag.LOADING) || call.origin() == Origin.SCRIPT) {
            return true;
        }
        if (refusing && !call.client().isObeyed()) {
            throw new CommandError("LOADING Redis is loading the dataset in memory");
        }
        return false;
    }

    void describe(InfoFields fields) {
        fields.put("loading", active ? 1 : 0).put("async_loading", 0);
        if (load != null) {
            long loaded = Math.max(load.loadedBytes(), 1);
            long elapsedSeconds = TimeUnit.MILLISECONDS.toSeconds(site.nowMs() - startedMs);
            fields.put("loading_start_time", TimeUnit.MILLISECONDS.toSeconds(startedMs))
                    .put("loading_total_bytes", load.totalBytes())
                    .put("loading_loaded_bytes", load.loadedBytes())
                    .putDecimal("loading_loaded_perc", PERCENT * load.loadedBytes() / Math.max(load.totalBytes(), 1))
                    .put(
                            "loading_eta_seconds",
                            Math.max(elapsedSeconds, 1) * (load.totalBytes() - load.loadedBytes()) / loaded);
        }
    }

    private void slice(Load current, Runnable onLoaded, Consumer<IOException> onFailure) {
        long itemsBefore = current.loadedItems();
        try {
            Runnable next =
                    steps(current) ? () -> slice(current, onLoaded, onFailure) : () -> finish(current, onLoaded);
            pause(current.loadedItems() - itemsBefore, 0, next);
        } catch (IOException failure) {
            close(current);
            onFailure.accept(failure);
        }
    }

    private void finish(Load current, Runnable onLoaded) {
        close(current);
        Log.notice("Loaded " + current.totalBytes() + " bytes in " + (site.nowMs() - startedMs) + " ms");
        onLoaded.run();
    }

    /** For {@code key-load-delay}, in short parts so that a change of it takes effect. */
    private void pause(long items, long pausedMs, Runnable then) {
        long leftMs =
                TimeUnit.MICROSECONDS.toMillis(items * site.get(PersistenceSettings.KEY_LOAD_DELAY_MICROS)) - pausedMs;
        services.scheduler()
                .after(
                        Math.clamp(leftMs, 0, MAX_PAUSE_MS),
                        leftMs > MAX_PAUSE_MS ? () -> pause(items, pausedMs + MAX_PAUSE_MS, then) : then);
    }

    private boolean steps(Load current) throws IOException {
        long endNanos = services.clock().monotonicNanos() + SLICE_NANOS;
        boolean more;
        do {
            site.keyspace().begin(site.nowMs());
            more = current.step();
            site.keyspace().commit();
        } while (more
                && services.clock().monotonicNanos() < endNanos
                && site.get(PersistenceSettings.KEY_LOAD_DELAY_MICROS) == 0);
        return more;
    }

    private void close(Load ended) {
        load = null;
        site.keyspace().changes().setMuted(false);
        try {
            ended.close();
        } catch (IOException failure) {
            Log.warning("Could not close a loaded file: " + Failures.describe(failure));
        }
    }
}
