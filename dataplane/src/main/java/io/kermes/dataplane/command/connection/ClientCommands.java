package io.kermes.dataplane.command.connection;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.ReplyMode;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;

/** The CLIENT subcommands that concern the caller alone. */
@Family(Group.CONNECTION)
final class ClientCommands {
    @Spec(
            name = "client|id",
            arity = 2,
            since = "5.0.0",
            flags = {NOSCRIPT, LOADING, STALE},
            summary = "Gives this connection's number, which is never reused.")
    void id(Call call) {
        call.reply().integer(call.client().id());
    }

    @Spec(
            name = "client|getname",
            arity = 2,
            since = "2.6.9",
            flags = {NOSCRIPT, LOADING, STALE},
            summary = "Gives this connection's name, or nil.")
    void getName(Call call) {
        String name = call.client().labels().name();
        call.reply().bulkOrNil(name.isEmpty() ? null : call.scratch().of(name));
    }

    @Spec(
            name = "client|setname",
            arity = 3,
            since = "2.6.9",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax = "connection-name",
            summary = "Names this connection. An empty name removes it.")
    void setName(Call call) {
        call.client().labels().setName(Labels.clientName(call.arg(2)));
        call.reply().ok();
    }

    @Spec(
            name = "client|setinfo",
            arity = 4,
            since = "7.2.0",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax = "<LIB-NAME libname | LIB-VER libver>",
            summary = "Records which client library is in use.")
    void setInfo(Call call) {
        Slice attribute = call.arg(2);
        if (attribute.is("lib-name")) {
            call.client().labels().setLibraryName(Labels.checked(call.arg(3), attribute.toString()));
        } else if (attribute.is("lib-ver")) {
            call.client().labels().setLibraryVersion(Labels.checked(call.arg(3), attribute.toString()));
        } else {
            throw CommandError.of("Unrecognized option '" + CommandError.quoted(attribute) + "'");
        }
        call.reply().ok();
    }

    @Spec(
            name = "client|reply",
            arity = 3,
            since = "3.2.0",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax = "<ON | OFF | SKIP>",
            summary = "Turns this connection's replies on or off, or drops the next one.")
    void reply(Call call) {
        Client client = call.client();
        if (!call.arg(2).is("skip")) {
            client.outbox().setReplyMode(isOn(call.arg(2)) ? ReplyMode.ON : ReplyMode.OFF);
        } else if (client.outbox().replyMode() != ReplyMode.OFF) {
            client.outbox().setReplyMode(ReplyMode.SKIP_NEXT);
        }
        call.reply().ok();
    }

    @Spec(
            name = "client|no-touch",
            arity = 3,
            since = "7.2.0",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax = "<ON | OFF>",
            summary = "Stops this connection's commands from counting as uses of their keys.")
    void noTouch(Call call) {
        call.client().setTouching(!isOn(call.arg(2)));
        call.reply().ok();
    }

    @Spec(
            name = "client|no-evict",
            arity = 3,
            since = "7.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "<ON | OFF>",
            summary = "Exempts this connection from maxmemory-clients.")
    void noEvict(Call call) {
        call.client().mark(ClientMark.NO_EVICT, isOn(call.arg(2)));
        call.reply().ok();
    }

    private static boolean isOn(Slice word) {
        if (!word.is("on") && !word.is("off")) {
            throw CommandError.syntax();
        }
        return word.is("on");
    }
}
