package io.kermes.dataplane.command.transaction;

import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.ALLOW_BUSY;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.SKIP_SLOWLOG;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.Transaction;
import java.util.Locale;

/** Running commands together, with nothing in between. */
@Family(Group.TRANSACTIONS)
final class TransactionCommands {
    private final Dispatcher dispatcher;
    private final Watches watches;

    TransactionCommands(Dispatcher dispatcher, Watches watches) {
        this.dispatcher = dispatcher;
        this.watches = watches;
    }

    @Spec(
            name = "multi",
            arity = 1,
            since = "1.2.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, ALLOW_BUSY},
            summary = "Queues this connection's commands until EXEC.")
    void multi(Call call) {
        Client client = call.client();
        if (client.transaction() != null) {
            throw CommandError.of("MULTI calls can not be nested");
        }
        client.setTransaction(new Transaction(() -> watches.forget(client)));
        call.reply().ok();
    }

    @Spec(
            name = "exec",
            arity = 1,
            since = "1.2.0",
            flags = {NOSCRIPT, LOADING, STALE, SKIP_SLOWLOG},
            summary =
                    "Runs the queued commands, unless a watched key has changed. One that fails does not stop the rest.")
    void exec(Call call) {
        Client client = call.client();
        Transaction transaction = open(call);
        // One of its commands may close the client, which would otherwise free the queue under the others.
        client.setTransaction(null);
        try {
            if (transaction.isSpoiled()) {
                throw new CommandError("EXECABORT Transaction discarded because of previous errors.");
            }
            if (watches.isDisturbed(client)) {
                call.reply().nilArray();
                return;
            }
            call.reply().array(transaction.count());
            transaction.forEach(dispatcher.table(), call.client(), (command, words) -> {
                dispatcher.calls().runQueued(client, command, words);
                return true;
            });
        } finally {
            transaction.end();
            if (client.isClosed()) {
                // The commands after the one that closed it may have subscribed it to something.
                client.resetFeatures();
            }
        }
    }

    @Spec(
            name = "discard",
            arity = 1,
            since = "2.0.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, ALLOW_BUSY},
            summary = "Drops the queued commands.")
    void discard(Call call) {
        open(call);
        call.client().discardTransaction();
        call.reply().ok();
    }

    @Spec(
            name = "watch",
            arity = -2,
            since = "2.2.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, ALLOW_BUSY},
            keys = @Keys(last = -1, access = RO),
            syntax = "key [key ...]",
            summary = "Makes the next EXEC do nothing if one of these keys changes first.")
    void watch(Call call) {
        if (call.client().transaction() != null) {
            throw CommandError.of("WATCH inside MULTI is not allowed");
        }
        watches.watchKeysOf(call);
        call.reply().ok();
    }

    @Spec(
            name = "unwatch",
            arity = 1,
            since = "2.2.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, ALLOW_BUSY},
            summary = "Stops watching keys.")
    void unwatch(Call call) {
        watches.forget(call.client());
        call.reply().ok();
    }

    private static Transaction open(Call call) {
        Transaction transaction = call.client().transaction();
        if (transaction == null) {
            throw CommandError.of(call.command().name().toUpperCase(Locale.ROOT) + " without MULTI");
        }
        return transaction;
    }
}
