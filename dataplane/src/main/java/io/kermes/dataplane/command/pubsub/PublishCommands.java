package io.kermes.dataplane.command.pubsub;

import static io.kermes.dataplane.command.Access.NOT_KEY;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.MAY_REPLICATE;
import static io.kermes.dataplane.command.Flag.PUBSUB;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.ChangeStream;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.resp.Glob;
import java.util.List;

/** The commands that send messages, and those that say who would get them. */
@Family(Group.PUBSUB)
final class PublishCommands {
    private final Broker broker;
    private final Relay relay;

    PublishCommands(Broker broker, Relay relay) {
        this.broker = broker;
        this.relay = relay;
    }

    @Spec(
            name = "publish",
            arity = 3,
            since = "2.0.0",
            flags = {PUBSUB, LOADING, STALE, FAST, MAY_REPLICATE},
            syntax = "channel message",
            summary = "Sends a message to a channel's subscribers on every node, and counts those on this one.")
    void publish(Call call) {
        send(call, ChannelKind.PLAIN);
    }

    @Spec(
            name = "spublish",
            arity = 3,
            since = "7.0.0",
            flags = {PUBSUB, LOADING, STALE, FAST, MAY_REPLICATE},
            keys = @Keys(access = NOT_KEY),
            syntax = "shardchannel message",
            summary = "Sends a message to a shard channel's subscribers.")
    void spublish(Call call) {
        send(call, ChannelKind.SHARD);
    }

    @Spec(
            name = "pubsub|channels",
            arity = -2,
            since = "2.8.0",
            flags = {PUBSUB, LOADING, STALE},
            syntax = "[pattern]",
            summary = "Lists the channels that have subscribers on this node.")
    void channels(Call call) {
        list(call, ChannelKind.PLAIN);
    }

    @Spec(
            name = "pubsub|shardchannels",
            arity = -2,
            since = "7.0.0",
            flags = {PUBSUB, LOADING, STALE},
            syntax = "[pattern]",
            summary = "Lists the shard channels that have subscribers on this node.")
    void shardChannels(Call call) {
        list(call, ChannelKind.SHARD);
    }

    @Spec(
            name = "pubsub|numsub",
            arity = -2,
            since = "2.8.0",
            flags = {PUBSUB, LOADING, STALE},
            syntax = "[channel [channel ...]]",
            summary = "Counts each channel's subscribers on this node.")
    void numSub(Call call) {
        count(call, ChannelKind.PLAIN);
    }

    @Spec(
            name = "pubsub|shardnumsub",
            arity = -2,
            since = "7.0.0",
            flags = {PUBSUB, LOADING, STALE},
            syntax = "[shardchannel [shardchannel ...]]",
            summary = "Counts each shard channel's subscribers on this node.")
    void shardNumSub(Call call) {
        count(call, ChannelKind.SHARD);
    }

    @Spec(
            name = "pubsub|numpat",
            arity = 2,
            since = "2.8.0",
            flags = {PUBSUB, LOADING, STALE},
            summary = "Counts the distinct patterns that have subscribers on this node.")
    void numPat(Call call) {
        call.reply().integer(broker.names(ChannelKind.PATTERN).size());
    }

    private void send(Call call, ChannelKind kind) {
        relay.send(kind, call.arg(1), call.arg(2));
        // In a cluster the bus takes it to the replicas.
        ChangeStream changes = call.keyspace().changes();
        if (changes.isCarryingMessages() && !call.keyspace().isSlotted()) {
            changes.effect(call.db().number(), Effects.MESSAGE, call.command().name())
                    .add(call.arg(1))
                    .add(call.arg(2));
        }
        call.reply().integer(broker.publish(kind, call.arg(1), call.arg(2)));
    }

    private void list(Call call, ChannelKind kind) {
        if (call.argCount() > 3) {
            throw CommandError.badSubcommand(call);
        }
        List<String> names = broker.names(kind).stream()
                .filter(name -> call.argCount() == 2 || Glob.matches(call.arg(2), name))
                .toList();
        call.reply().array(names.size());
        names.forEach(call.reply()::bulk);
    }

    private void count(Call call, ChannelKind kind) {
        call.reply().array(2L * (call.argCount() - 2));
        call.argsFrom(2).forEach(channel -> {
            call.reply().bulk(channel);
            call.reply().integer(broker.audience(kind, channel).size());
        });
    }
}
