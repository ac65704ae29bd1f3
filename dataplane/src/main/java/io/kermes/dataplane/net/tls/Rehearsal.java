package io.kermes.dataplane.net.tls;

import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;

/**
 * A handshake in memory, at start. The first one loads hundreds of classes, and on the data thread of a sentinel that
 * is short of CPU it could take long enough to cause a tilt.
 */
public final class Rehearsal {
    private static final int ROUND_TRIPS = 3;

    private Rehearsal() {}

    public static void run(Contexts contexts) {
        if (contexts.setup().hasPeers()) {
            EmbeddedChannel called = end(contexts, Contexts.Side.BUS_PORT);
            EmbeddedChannel caller = end(contexts, Contexts.Side.OUTGOING);
            for (int trip = 0; trip < ROUND_TRIPS; trip++) {
                deliver(caller, called);
                deliver(called, caller);
            }
            caller.finishAndReleaseAll();
            called.finishAndReleaseAll();
        }
    }

    private static EmbeddedChannel end(Contexts contexts, Contexts.Side side) {
        return new EmbeddedChannel(
                contexts.newHandler(side, ByteBufAllocator.DEFAULT), new ChannelInboundHandlerAdapter() {
                    @Override
                    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
                        // A server need not trust its own certificate.
                    }
                });
    }

    private static void deliver(EmbeddedChannel from, EmbeddedChannel to) {
        while (to.isOpen() && !from.outboundMessages().isEmpty()) {
            to.writeInbound(from.outboundMessages().remove());
        }
    }
}
