package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CallObserver;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.config.Config;
import java.util.concurrent.TimeUnit;

/** Files each command's duration. It sees every command, so a quick one costs it a count and two comparisons. */
final class CallTimer implements CallObserver {
    private final SlowLog slowLog;
    private final LatencySpikes spikes;
    private boolean tracking;
    private long slowNanos;

    CallTimer(Config config, SlowLog slowLog, LatencySpikes spikes) {
        this.slowLog = slowLog;
        this.spikes = spikes;
        config.watch(MonitorSettings.TRACKING, wanted -> tracking = wanted);
        config.watch(
                MonitorSettings.SLOW_MICROS,
                micros -> slowNanos = micros < 0 ? Long.MAX_VALUE : TimeUnit.MICROSECONDS.toNanos(micros));
    }

    /** A command that has begun to wait is timed when it is served. */
    @Override
    public void after(Call call, long nanos) {
        if (!call.client().isSuspended()) {
            served(call, nanos);
        }
    }

    @Override
    public void served(Call call, long nanos) {
        Command command = call.command();
        if (tracking) {
            command.stats().durations().add(nanos);
        }
        // A script answers for its commands.
        if (nanos >= slowNanos && call.origin() != Origin.SCRIPT && !command.has(Flag.SKIP_SLOWLOG)) {
            slowLog.add(call, nanos);
        }
        spikes.note(command.has(Flag.FAST) ? LatencyEvent.FAST_COMMAND : LatencyEvent.COMMAND, nanos);
    }
}
