package io.kermes.dataplane.command.pubsub;

import static io.kermes.dataplane.command.Access.NOT_KEY;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.PUBSUB;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Spec;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The commands that begin and end subscriptions. */
@Family(Group.PUBSUB)
final class SubscribeCommands {
    private final Broker broker;

    SubscribeCommands(Broker broker) {
        this.broker = broker;
    }

    @Spec(
            name = "subscribe",
            arity = -2,
            since = "2.0.0",
            flags = {PUBSUB, NOSCRIPT, LOADING, STALE},
            syntax = "channel [channel ...]",
            summary = "Listens to channels.")
    void subscribe(Call call) {
        join(call, ChannelKind.PLAIN);
    }

    @Spec(
            name = "psubscribe",
            arity = -2,
            since = "2.0.0",
            flags = {PUBSUB, NOSCRIPT, LOADING, STALE},
            syntax = "pattern [pattern ...]",
            summary = "Listens to every channel that a pattern matches.")
    void psubscribe(Call call) {
        join(call, ChannelKind.PATTERN);
    }

    @Spec(
            name = "ssubscribe",
            arity = -2,
            since = "7.0.0",
            flags = {PUBSUB, NOSCRIPT, LOADING, STALE},
            keys = @Keys(last = -1, access = NOT_KEY),
            syntax = "shardchannel [shardchannel ...]",
            summary = "Listens to shard channels of one slot.")
    void ssubscribe(Call call) {
        join(call, ChannelKind.SHARD);
    }

    @Spec(
            name = "unsubscribe",
            arity = -1,
            since = "2.0.0",
            flags = {PUBSUB, NOSCRIPT, LOADING, STALE},
            syntax = "[channel [channel ...]]",
            summary = "Leaves these channels, or all.")
    void unsubscribe(Call call) {
        leave(call, ChannelKind.PLAIN);
    }

    @Spec(
            name = "punsubscribe",
            arity = -1,
            since = "2.0.0",
            flags = {PUBSUB, NOSCRIPT, LOADING, STALE},
            syntax = "[pattern [pattern ...]]",
            summary = "Leaves these patterns, or all.")
    void punsubscribe(Call call) {
        leave(call, ChannelKind.PATTERN);
    }

    @Spec(
            name = "sunsubscribe",
            arity = -1,
            since = "7.0.0",
            flags = {PUBSUB, NOSCRIPT, LOADING, STALE},
            keys = @Keys(last = -1, access = NOT_KEY),
            syntax = "[shardchannel [shardchannel ...]]",
            summary = "Leaves these shard channels, or all.")
    void sunsubscribe(Call call) {
        leave(call, ChannelKind.SHARD);
    }

    private void join(Call call, ChannelKind kind) {
        Client client = call.client();
        if (kind == ChannelKind.SHARD && call.origin() != Origin.CLIENT) {
            throw CommandError.of("SSUBSCRIBE isn't allowed for a DENY BLOCKING client");
        }
        broker.requireRoom(client, kind, names(call));
        names(call).takeWhile(_ -> !client.isClosed()).forEach(name -> {
            broker.subscribe(client, kind, name);
            Confirmation.ofJoining(client, kind, name).answer(call);
        });
    }

    private void leave(Call call, ChannelKind kind) {
        Client client = call.client();
        Set<String> held = client.subscriptions().of(kind);
        if (call.argCount() == 1 && held.isEmpty()) {
            Confirmation.ofLeaving(client, kind, null).answer(call);
            return;
        }
        (call.argCount() == 1 ? List.copyOf(held).stream() : names(call)).forEach(name -> {
            broker.unsubscribe(client, kind, name);
            Confirmation.ofLeaving(client, kind, name).answer(call);
        });
    }

    private static Stream<String> names(Call call) {
        return call.argsFrom(1).map(Broker::nameOf);
    }
}
