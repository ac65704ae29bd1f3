package io.kermes.dataplane.command.pubsub;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Subscriptions;
import io.kermes.dataplane.resp.RespWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Tells a client that a subscription has begun or ended, and how many it has now. */
record Confirmation(String verb, @Nullable String name, int count) implements Consumer<RespWriter> {
    static Confirmation ofJoining(Client client, ChannelKind kind, String name) {
        return new Confirmation(kind.word("subscribe"), name, count(client, kind));
    }

    /** With no name, it says that there was nothing to leave. */
    static Confirmation ofLeaving(Client client, ChannelKind kind, @Nullable String name) {
        return new Confirmation(kind.word("unsubscribe"), name, count(client, kind));
    }

    @Override
    public void accept(RespWriter out) {
        out.push(3);
        out.bulk(verb);
        if (name == null) {
            out.nil();
        } else {
            out.bulk(name);
        }
        out.integer(count);
    }

    /** It is a push, which CLIENT REPLY does not silence; but in a transaction it takes its command's place. */
    void answer(Call call) {
        if (call.origin() == Origin.CLIENT) {
            call.client().push(this);
        } else {
            accept(call.reply());
        }
    }

    private static int count(Client client, ChannelKind kind) {
        Subscriptions held = client.subscriptions();
        return kind == ChannelKind.SHARD
                ? held.of(kind).size()
                : held.of(ChannelKind.PLAIN).size()
                        + held.of(ChannelKind.PATTERN).size();
    }
}
