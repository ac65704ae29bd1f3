package io.kermes.dataplane.command.debug;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CallRunner;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.log.Log;
import java.time.Duration;
import java.util.function.Consumer;

/** The DEBUG subcommands that steer the server. */
@Family(Group.SERVER)
final class ControlCommands {
    private static final double NANOS_PER_SECOND = 1e9;

    private final Consumer<Boolean> pauseChores;
    private final CallRunner calls;

    ControlCommands(Consumer<Boolean> pauseChores, CallRunner calls) {
        this.calls = calls;
        this.pauseChores = pauseChores;
    }

    @Spec(
            name = "debug|sleep",
            arity = 3,
            since = "2.4.0",
            syntax = "seconds",
            summary = "Stalls the whole server. The time may have a fraction.")
    void sleep(Call call) {
        try {
            Thread.sleep(Duration.ofNanos((long) (call.doubleArg(2) * NANOS_PER_SECOND)));
        } catch (InterruptedException _) {
            Thread.currentThread().interrupt();
        }
        call.reply().ok();
    }

    @Spec(
            name = "debug|set-active-expire",
            arity = 3,
            since = "2.6.0",
            syntax = "enabled",
            summary = "With 0, expired keys and fields are deleted only when they are looked up.")
    void setActiveExpire(Call call) {
        call.keyspace().setExpiringActively(call.longArg(2) != 0);
        call.reply().ok();
    }

    @Spec(
            name = "debug|pause-cron",
            arity = 3,
            since = "7.0.0",
            syntax = "paused",
            summary = "With 1, stops expiring, freeing and compacting in the background.")
    void pauseCron(Call call) {
        pauseChores.accept(call.longArg(2) != 0);
        call.reply().ok();
    }

    @Spec(
            name = "debug|set-disable-deny-scripts",
            arity = 3,
            since = "7.0.0",
            syntax = "open",
            summary = "With 1, scripts may call DEBUG.")
    void openToScripts(Call call) {
        calls.setDebugOpenToScripts(call.longArg(2) != 0);
        call.reply().ok();
    }

    @Spec(name = "debug|log", arity = 3, since = "5.0.0", syntax = "message", summary = "Writes a line to the log.")
    void log(Call call) {
        Log.warning("DEBUG LOG: " + call.arg(2));
        call.reply().ok();
    }

    @Spec(
            name = "debug|quicklist-packed-threshold",
            arity = 3,
            since = "7.0.0",
            syntax = "size",
            summary = "Has no effect: a list has one kind of chunk.")
    void quicklistPackedThreshold(Call call) {
        Log.notice("DEBUG QUICKLIST-PACKED-THRESHOLD has no effect here: a list has one kind of chunk");
        call.reply().ok();
    }
}
