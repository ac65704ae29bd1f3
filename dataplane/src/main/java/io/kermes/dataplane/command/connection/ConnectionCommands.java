package io.kermes.dataplane.command.connection;

import static io.kermes.dataplane.command.Flag.ALLOW_BUSY;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_AUTH;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Databases;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.ReplyMode;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.acl.Logins;

/** The simple commands of a connection. */
@Family(Group.CONNECTION)
final class ConnectionCommands {
    private final Logins logins;

    ConnectionCommands(Logins logins) {
        this.logins = logins;
    }

    @Spec(
            name = "ping",
            arity = -1,
            since = "1.0.0",
            flags = FAST,
            syntax = "[message]",
            summary = "Answers PONG, or the message.")
    void ping(Call call) {
        if (call.argCount() > 2) {
            throw CommandError.wrongArity("ping");
        }
        if (call.client().isInSubscribedMode()) {
            call.reply().array(2);
            call.reply().bulk("pong");
            call.reply()
                    .bulk(call.argCount() == 2 ? call.arg(1) : call.scratch().of(""));
        } else if (call.argCount() == 2) {
            echo(call);
        } else {
            call.reply().status("PONG");
        }
    }

    @Spec(
            name = "echo",
            arity = 2,
            since = "1.0.0",
            flags = {LOADING, STALE, FAST},
            syntax = "message",
            summary = "Answers with the message.")
    void echo(Call call) {
        call.reply().bulk(call.arg(1));
    }

    @Spec(
            name = "select",
            arity = 2,
            since = "1.0.0",
            flags = {LOADING, STALE, FAST},
            syntax = "index",
            summary = "Chooses the database that this connection works on.")
    void select(Call call) {
        if (call.longArg(1) != 0) {
            Databases.refuseInCluster(call, "SELECT");
        }
        call.client().select(Databases.named(call, 1));
        call.reply().ok();
    }

    @Spec(
            name = "quit",
            arity = -1,
            since = "1.0.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, NO_AUTH, ALLOW_BUSY},
            summary = "Ends this connection once its replies are sent.")
    void quit(Call call) {
        call.reply().ok();
        call.client().closeAfterReply();
    }

    @Spec(
            name = "reset",
            arity = 1,
            since = "6.2.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, NO_AUTH, ALLOW_BUSY},
            summary = "Makes this connection as it was when new.")
    void reset(Call call) {
        Client client = call.client();
        client.resetFeatures();
        client.select(call.keyspace().database(0));
        client.labels().setName("");
        client.outbox().setReplyMode(ReplyMode.ON);
        client.setTouching(true);
        logins.logOut(client);
        call.reply().useResp3(false);
        call.reply().status("RESET");
    }
}
