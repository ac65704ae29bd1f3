package io.kermes.dataplane.sentinel.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Knows whether the state is on disk. Nothing that carries an epoch or a vote is sent while it is not. */
public final class Ledger {
    private static final long RETRY_MS = 1000;

    private final Host host;
    private final Runnable onSaved;
    private List<Consumer<Boolean>> waiting = new ArrayList<>();
    private boolean dirty;
    private boolean saving;
    private long retryMs = Link.LONG_AGO;

    Ledger(Host host, Runnable onSaved) {
        this.host = host;
        this.onSaved = onSaved;
    }

    public boolean isSaved() {
        return !dirty && !saving;
    }

    /** Saves the state of this moment or a later one, and then tells whether that worked. */
    public void save(Consumer<Boolean> then) {
        waiting.add(then);
        changed();
    }

    /** The write starts once the event at hand has made all its changes. */
    void changed() {
        dirty = true;
        if (!saving) {
            saving = true;
            host.after(0, this::write);
        }
    }

    void retry() {
        if (dirty && host.nowMs() >= retryMs) {
            changed();
        }
    }

    private void write() {
        List<Consumer<Boolean>> covered = waiting;
        waiting = new ArrayList<>();
        dirty = false;
        host.save(worked -> {
            saving = false;
            if (dirty) {
                changed();
            }
            if (!worked) {
                dirty = true;
                retryMs = host.nowMs() + RETRY_MS;
            }
            covered.forEach(then -> then.accept(worked));
            onSaved.run();
        });
    }
}
