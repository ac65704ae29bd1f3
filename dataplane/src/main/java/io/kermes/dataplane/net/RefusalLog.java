package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.log.Log;
import java.util.HashSet;
import java.util.Set;

/** Warns of refused connections. Others decide how many there are, so a line comes once a minute, and few lines do. */
public final class RefusalLog {
    private static final long PERIOD_MS = 60_000;
    private static final int MAX_LINES = 16;

    private final Scheduler scheduler;
    private final Set<String> logged = new HashSet<>();

    public RefusalLog(Scheduler scheduler) {
        this.scheduler = scheduler;
    }

    public void warn(String line) {
        if (logged.isEmpty()) {
            scheduler.after(PERIOD_MS, logged::clear);
        }
        if (logged.size() < MAX_LINES && logged.add(line)) {
            Log.warning(line);
        }
    }
}
