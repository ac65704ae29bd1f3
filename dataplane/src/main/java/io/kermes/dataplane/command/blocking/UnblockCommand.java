package io.kermes.dataplane.command.blocking;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.ErrorStats;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.resp.RespWriter;
import java.util.function.Consumer;

/** Ending another client's wait. */
@Family(Group.CONNECTION)
public final class UnblockCommand {
    private final Clients clients;
    private final Blocker blocker;
    private final ErrorStats errors;

    public UnblockCommand(Clients clients, Blocker blocker, ErrorStats errors) {
        this.clients = clients;
        this.blocker = blocker;
        this.errors = errors;
    }

    @Spec(
            name = "client|unblock",
            arity = -3,
            since = "5.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "client-id [TIMEOUT | ERROR]",
            summary = "Ends a client's blocking command, as if it had timed out or with an error.")
    void unblock(Call call) {
        if (call.argCount() > 4) {
            throw CommandError.badSubcommand(call);
        }
        boolean withError = call.argCount() == 4 && call.arg(3).is("error");
        if (call.argCount() == 4 && !withError && !call.arg(3).is("timeout")) {
            throw CommandError.of("CLIENT UNBLOCK reason should be TIMEOUT or ERROR");
        }
        Client client = clients.withId(call.longArg(2));
        Consumer<RespWriter> error = reply -> errors.reply(reply, "UNBLOCKED client unblocked via CLIENT UNBLOCK");
        call.reply()
                .integer(client != null && (withError ? blocker.interrupt(client, error) : blocker.timeOut(client)));
    }
}
