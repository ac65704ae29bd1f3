package io.kermes.dataplane.net;

import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.log.Log;
import java.util.function.Supplier;

/** Looks at files now and then, off the data thread. A fault in them changes nothing, and is logged once. */
public final class Reloader {
    private final DataLoop loop;
    private final String subject;
    private final Supplier<Runnable> look;
    private Scheduler.Timer timer = () -> {};
    private long periodMs;
    private String loggedFault = "";

    /** {@code look} may block, and refuse with a {@link ConfigException}. It gives what the data thread is to do. */
    public Reloader(DataLoop loop, String subject, Supplier<Runnable> look) {
        this.loop = loop;
        this.subject = subject;
        this.look = look;
    }

    /** On the data thread. Zero is never. */
    public void runEvery(long newPeriodMs) {
        periodMs = newPeriodMs;
        timer.cancel();
        if (periodMs > 0) {
            timer = loop.after(periodMs, () -> Thread.ofVirtual().start(this::lookOnce));
        }
    }

    private void lookOnce() {
        try {
            Runnable change = look.get();
            loop.execute(() -> {
                loggedFault = "";
                change.run();
            });
        } catch (ConfigException refusal) {
            loop.execute(() -> report(String.valueOf(refusal.getMessage())));
        } finally {
            loop.execute(() -> runEvery(periodMs));
        }
    }

    private void report(String fault) {
        if (!fault.equals(loggedFault)) {
            loggedFault = fault;
            Log.warning("Keeping the old " + subject + ": " + fault);
        }
    }
}
