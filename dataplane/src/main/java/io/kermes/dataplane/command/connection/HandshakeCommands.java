package io.kermes.dataplane.command.connection;

import static io.kermes.dataplane.command.Flag.ALLOW_BUSY;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_AUTH;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.Version;
import io.kermes.dataplane.command.acl.Logins;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import org.jspecify.annotations.Nullable;

/** Logging in, and choosing the protocol. */
@Family(Group.CONNECTION)
final class HandshakeCommands {
    private static final String NOT_LOGGED_IN = "NOAUTH HELLO must be called with the client already authenticated,"
            + " otherwise the HELLO <proto> AUTH <user> <pass> option can be used to authenticate the client and"
            + " select the RESP protocol version at the same time";

    private final Logins logins;
    private final Clients clients;

    HandshakeCommands(Logins logins, Clients clients) {
        this.clients = clients;
        this.logins = logins;
    }

    private record HelloOptions(
            int credentialsIndex, @Nullable String name) {}

    @Spec(
            name = "auth",
            arity = -2,
            since = "1.0.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, NO_AUTH, ALLOW_BUSY},
            syntax = "[username] password",
            summary = "Logs this connection in.")
    void auth(Call call) {
        if (call.argCount() > 3) {
            throw CommandError.syntax();
        }
        boolean namesUser = call.argCount() == 3;
        if (!namesUser && !logins.defaultUserNeedsPassword()) {
            throw CommandError.of("AUTH <password> called without any password configured for the default user."
                    + " Are you sure your configuration is correct?");
        }
        logins.logIn(call, namesUser ? call.arg(1) : null, call.arg(call.argCount() - 1));
        call.reply().ok();
    }

    @Spec(
            name = "hello",
            arity = -1,
            since = "6.0.0",
            flags = {NOSCRIPT, LOADING, STALE, FAST, NO_AUTH, ALLOW_BUSY},
            syntax = "[protover [AUTH username password] [SETNAME clientname]]",
            summary = "Chooses the protocol version, can log in and name the connection, and describes the server.")
    void hello(Call call) {
        boolean resp3 = call.argCount() > 1 ? asksForResp3(call) : call.reply().isResp3();
        HelloOptions options = helloOptions(call);
        int credentials = options.credentialsIndex();
        if (credentials > 0) {
            logins.logIn(call, call.arg(credentials), call.arg(credentials + 1));
        }
        if (!call.client().isAuthenticated()) {
            throw new CommandError(NOT_LOGGED_IN);
        }
        if (options.name() != null) {
            call.client().labels().setName(options.name());
        }
        call.reply().useResp3(resp3);
        describeServer(call);
    }

    private static boolean asksForResp3(Call call) {
        long version =
                call.longArg(1, Long.MIN_VALUE, Long.MAX_VALUE, "Protocol version is not an integer or out of range");
        if (version != 2 && version != 3) {
            throw new CommandError("NOPROTO unsupported protocol version");
        }
        return version == 3;
    }

    private static HelloOptions helloOptions(Call call) {
        int credentialsIndex = 0;
        String name = null;
        int index = 2;
        while (index < call.argCount()) {
            Slice option = call.arg(index++);
            if (option.is("auth") && index + 1 < call.argCount()) {
                credentialsIndex = index;
                index += 2;
            } else if (option.is("setname") && index < call.argCount()) {
                name = Labels.clientName(call.arg(index++));
            } else {
                throw CommandError.of("Syntax error in HELLO option '" + CommandError.quoted(option) + "'");
            }
        }
        return new HelloOptions(credentialsIndex, name);
    }

    private void describeServer(Call call) {
        RespWriter reply = call.reply();
        boolean isSentinel = clients.isServingSentinel();
        reply.map(isSentinel ? 6 : 7);
        reply.field("server").bulk("redis");
        reply.field("version").bulk(Version.REDIS);
        reply.field("proto").integer(reply.isResp3() ? 3 : 2);
        reply.field("id").integer(call.client().id());
        reply.field("mode").bulk(isSentinel ? "sentinel" : Version.mode(call.keyspace()));
        if (!isSentinel) {
            reply.field("role").bulk(call.client().isOnReplica() ? "replica" : "master");
        }
        reply.field("modules").array(0);
    }
}
