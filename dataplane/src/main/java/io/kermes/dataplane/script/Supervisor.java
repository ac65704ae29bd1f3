package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.log.Log;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Knows the running script. Once that has run for too long, it lets other clients be told so, and kill it. */
final class Supervisor {
    static final String KILLED = "Script killed by user with SCRIPT KILL...";

    private static final long SERVING_PERIOD_NANOS = 1_000_000;

    private final Dispatcher dispatcher;
    private final Clock clock;
    private final Runnable serveOthers;
    private long busyAfterNanos;
    private @Nullable Execution running;
    private boolean busy;
    private long servedNanos;

    Supervisor(Services services, Runnable serveOthers) {
        this.dispatcher = services.dispatcher();
        this.clock = services.clock();
        this.serveOthers = serveOthers;
        services.config()
                .watch(
                        ScriptSettings.BUSY_AFTER_MS,
                        ms -> busyAfterNanos = ms == 0 ? Long.MAX_VALUE : TimeUnit.MILLISECONDS.toNanos(ms));
    }

    Execution begin(Call call, Script script) {
        running = new Execution(call, script, clock.monotonicNanos());
        return running;
    }

    void end() {
        running = null;
        busy = false;
    }

    /** For what only a script can call. */
    Execution current() {
        return Objects.requireNonNull(running);
    }

    /** Fails if the script that is running is of the other kind. */
    @Nullable
    Execution running(Script.Kind kind) {
        if (running != null && running.script.kind() != kind) {
            throw busyError(running);
        }
        return running;
    }

    long elapsedMs(Execution execution) {
        return TimeUnit.NANOSECONDS.toMillis(clock.monotonicNanos() - execution.startNanos);
    }

    /** The running script asks this often. */
    boolean mustStop() {
        Execution execution = current();
        long nowNanos = clock.monotonicNanos();
        if (busy ? nowNanos - servedNanos >= SERVING_PERIOD_NANOS : nowNanos - execution.startNanos >= busyAfterNanos) {
            if (!busy) {
                busy = true;
                Log.warning("The script %s is still running after %d ms; other clients get BUSY until it ends"
                        .formatted(execution.script.name(), elapsedMs(execution)));
            }
            dispatcher.whileBusy(busyError(execution), serveOthers);
            servedNanos = clock.monotonicNanos();
        }
        return execution.killed;
    }

    void kill(Script.Kind kind) {
        if (running != null && running.hasWritten) {
            throw new CommandError(
                    "UNKILLABLE Sorry the script already executed write commands against the dataset. You can either wait the script termination or kill the server in a hard way using the SHUTDOWN NOSAVE command.");
        }
        Execution execution = running(kind);
        if (execution == null) {
            throw new CommandError("NOTBUSY No scripts in execution right now.");
        }
        execution.killed = true;
    }

    private static CommandError busyError(Execution execution) {
        return new CommandError("BUSY Redis is busy running a script. You can only call " + execution.script.kind()
                + " KILL or SHUTDOWN NOSAVE.");
    }
}
