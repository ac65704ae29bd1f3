package io.kermes.dataplane.net;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.resp.RespWriter;
import io.netty.channel.Channel;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A connection for which there is no room. It is told so, and closed. */
final class TurnedAway extends Receiver {
    private final Outlet outlet;

    TurnedAway(Channel channel) {
        outlet = Outlet.of(channel);
        try (Buffer reply = new Buffer()) {
            new RespWriter(reply).error("ERR max number of clients reached");
            outlet.write(reply.viewFrom(0));
        }
        outlet.finish();
    }

    @Override
    protected @Nullable Buffer destination() {
        return null;
    }

    @Override
    protected void onBytes(int count) {}

    @Override
    protected void onInputEnded() {}

    @Override
    protected void onWritable() {}

    @Override
    protected void onLost(IOException cause) {
        outlet.close();
    }

    @Override
    protected void onClosed() {}
}
