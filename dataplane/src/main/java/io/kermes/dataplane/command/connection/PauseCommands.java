package io.kermes.dataplane.command.connection;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.blocking.Wait;

/** Starting and ending a {@link Pause}. */
@Family(Group.CONNECTION)
final class PauseCommands {
    private final Pause pause;

    PauseCommands(Pause pause) {
        this.pause = pause;
    }

    @Spec(
            name = "client|pause",
            arity = -3,
            since = "3.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "timeout [WRITE | ALL]",
            summary = "Holds back all commands, or only writes, for some milliseconds.")
    void pause(Call call) {
        if (call.argCount() > 4) {
            throw CommandError.badSubcommand(call);
        }
        boolean includeReads = call.argCount() == 3 || call.arg(3).is("all");
        if (!includeReads && !call.arg(3).is("write")) {
            throw CommandError.of("CLIENT PAUSE mode must be WRITE or ALL");
        }
        pause.start(Wait.millisecondsArg(call, 2), includeReads);
        call.reply().ok();
    }

    @Spec(
            name = "client|unpause",
            arity = 2,
            since = "6.2.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Ends a pause of writes early.")
    void unpause(Call call) {
        pause.end();
        call.reply().ok();
    }
}
