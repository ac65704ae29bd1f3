package io.kermes.dataplane.sentinel;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.PUBSUB;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.sentinel.protocol.Hello;
import io.kermes.dataplane.sentinel.protocol.Sentinel;
import io.kermes.dataplane.sentinel.protocol.Vote;
import io.kermes.dataplane.sentinel.protocol.Words;

/** What sentinels send to one another. */
@Family(Group.SERVER)
final class PeerCommands {
    private static final int INSTALLATION_INDEX = 6;

    private final Sentinel sentinel;

    PeerCommands(Sentinel sentinel) {
        this.sentinel = sentinel;
    }

    @Spec(
            name = "publish",
            arity = 3,
            since = "2.0.0",
            flags = {PUBSUB, LOADING, STALE, FAST},
            syntax = "channel message",
            summary = "Takes another sentinel's hello.")
    void publish(Call call) {
        if (!call.arg(1).is(Hello.CHANNEL)) {
            throw CommandError.of("Only HELLO messages are accepted by Sentinel instances.");
        }
        sentinel.hear(Requests.word(call, 2));
        call.reply().integer(1);
    }

    @Spec(
            name = "sentinel|is-master-down-by-addr",
            arity = -6,
            since = "2.8.4",
            flags = ADMIN,
            syntax = "host port epoch candidate [installation]",
            summary = "Says whether a primary seems down, and votes for the candidate unless that is *.")
    void isPrimaryDown(Call call) {
        if (call.argCount() > INSTALLATION_INDEX + 1) {
            throw CommandError.wrongArity(call.command().name());
        }
        if (!sentinel.isOfInstallation(
                call.argCount() > INSTALLATION_INDEX ? Requests.word(call, INSTALLATION_INDEX) : "")) {
            throw CommandError.of("This sentinel is of another installation");
        }
        Endpoint primary = Words.endpoint(Requests.word(call, 2), Long.toString(call.longArg(3)));
        long epoch = call.longArg(4, 0, Words.MAX_EPOCH, "value is not an integer or out of range");
        String candidate = Requests.word(call, 5);
        if (!candidate.equals(Vote.NOBODY) && !Words.isId(candidate)) {
            throw CommandError.of("A candidate is * or a sentinel's id");
        }
        Sentinel.Opinion opinion = sentinel.consider(primary, epoch, candidate);
        if (opinion.awaitsDisk()) {
            Requests.replyOnceSaved(sentinel, call, reply -> write(reply, opinion));
        } else {
            write(call.reply(), opinion);
        }
    }

    private static void write(RespWriter reply, Sentinel.Opinion opinion) {
        reply.array(3);
        reply.integer(opinion.isDown());
        reply.bulk(opinion.vote().leader());
        reply.integer(opinion.vote().epoch());
    }
}
