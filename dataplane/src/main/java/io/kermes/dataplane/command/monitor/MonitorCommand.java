package io.kermes.dataplane.command.monitor;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Spec;

/** Watching every command. */
@Family(Group.SERVER)
final class MonitorCommand {
    private final Monitors monitors;

    MonitorCommand(Monitors monitors) {
        this.monitors = monitors;
    }

    @Spec(
            name = "monitor",
            arity = 1,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Sends this connection a line for each command that runs, but for the administrative ones.")
    void monitor(Call call) {
        if (call.origin() != Origin.CLIENT) {
            throw CommandError.of("MONITOR isn't allowed for DENY BLOCKING client");
        }
        if (!call.client().has(ClientMark.MONITORING)) {
            monitors.add(call.client());
            call.reply().ok();
        }
    }
}
