package io.kermes.dataplane.command.debug;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Audience;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandTable;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;

/** To clients, ACL rules and statistics DEBUG is one command, as in Redis. So its subcommands have a table of their own. */
@Family(Group.SERVER)
final class DebugCommand {
    private final Audience audience;
    private final CommandTable subcommands;

    DebugCommand(Audience audience, CommandTable subcommands) {
        this.audience = audience;
        this.subcommands = subcommands;
    }

    @Spec(
            name = "debug",
            arity = -2,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "subcommand [arg [arg ...]]",
            summary = "Looks inside the server or steers it, for tests. It is off unless enable-debug-command is set.")
    void debug(Call call) {
        if (!audience.includes(call.client())) {
            throw CommandError.of(
                    "DEBUG command not allowed. Start the server with enable-debug-command set to \"yes\", or to \"local\" for clients on loopback only.");
        }
        Command subcommand = subcommands.named("debug|" + CommandError.quoted(call.arg(1)));
        if (subcommand == null || !subcommand.accepts(call.argCount())) {
            throw CommandError.badSubcommand(call);
        }
        subcommand.handler().run(call);
    }
}
