package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.persistence.disk.OpenFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;

/** Puts a received snapshot in place of the data. The AOF on disk stays whole, with the old data, until it is rewritten. */
final class DataReplacer {
    private static final long RETRY_MS = 100;

    private final Persistence persistence;
    private final Site site;
    private final Replacement replacement;
    private final Path file;

    DataReplacer(Persistence persistence, Replacement replacement) {
        this.persistence = persistence;
        this.site = persistence.site;
        this.replacement = replacement;
        this.file = site.temporary("load");
    }

    void start(Path received) {
        boolean hasData = !site.functions().sources().isEmpty()
                || IntStream.range(0, site.keyspace().databaseCount())
                        .anyMatch(number -> site.keyspace().database(number).size() > 0);
        site.bulk()
                .run(
                        () -> {
                            site.disk().rename(received, file);
                            if (hasData) {
                                site.check(file);
                            }
                        },
                        failure -> {
                            if (failure == null) {
                                load();
                            } else {
                                discardFile();
                                replacement.failed(failure);
                            }
                        });
    }

    private void load() {
        if (persistence.isLoading()) {
            site.services().scheduler().after(RETRY_MS, this::load);
        } else if (replacement.begin()) {
            persistence.loading.begin();
            persistence.aof.disable();
            persistence.saver.runs().cancel();
            persistence.afterSnapshots(() -> {
                persistence.dropData();
                freeThenLoad();
            });
        } else {
            discardFile();
        }
    }

    /** The old data and the new may not fit together. Nobody is served meanwhile, so this takes the whole thread. */
    private void freeThenLoad() {
        Clock clock = site.services().clock();
        long endNanos = clock.monotonicNanos() + Loading.SLICE_NANOS;
        site.keyspace().begin(site.nowMs());
        while (site.keyspace().freeSome()) {
            if (clock.monotonicNanos() >= endNanos) {
                site.services().scheduler().after(0, this::freeThenLoad);
                return;
            }
        }
        persistence.loadRdb(file, RdbLoad.Purpose.BASE, this::loaded, this::failed);
    }

    private void loaded(Map<String, String> notes) {
        if (persistence.hasSaveRules()) {
            Path target = site.rdbFile();
            site.bulk().tidy(() -> {
                try (OpenFile received = site.disk().open(file)) {
                    received.sync();
                }
                site.disk().install(file, target);
            });
        } else {
            discardFile();
        }
        replacement.loaded(notes);
        persistence.endLoading();
    }

    private void failed(IOException failure) {
        discardFile();
        persistence.dropData();
        replacement.failed(failure);
        persistence.endLoading();
    }

    private void discardFile() {
        site.bulk().tidy(() -> site.disk().delete(file));
    }
}
