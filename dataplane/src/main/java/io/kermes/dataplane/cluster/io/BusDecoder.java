package io.kermes.dataplane.cluster.io;

import io.kermes.dataplane.cluster.bus.Link;
import io.kermes.dataplane.cluster.wire.MalformedMessageException;
import io.kermes.dataplane.cluster.wire.MessageReader;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.io.IOException;
import java.util.List;

/** Cuts a connection's bytes into messages for its link. One too long to be of use here is passed over unread. */
final class BusDecoder extends ByteToMessageDecoder {
    private final Link link;
    private long bytesToSkip;

    BusDecoder(Link link) {
        this.link = link;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        if (!link.isInbound()) {
            link.onConnected();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) throws Exception {
        super.channelInactive(context);
        link.close();
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (cause instanceof IOException) {
            link.close();
        } else {
            DataLoop.halt(cause);
        }
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
        try {
            if (bytesToSkip > 0) {
                int skipped = (int) Math.min(bytesToSkip, in.readableBytes());
                in.skipBytes(skipped);
                bytesToSkip -= skipped;
            } else if (in.readableBytes() >= MessageReader.PREFIX_BYTES) {
                readMessage(in);
            }
        } catch (MalformedMessageException malformed) {
            Log.verbose(
                    "Closing the bus link with " + context.channel().remoteAddress() + ": " + malformed.getMessage());
            bytesToSkip = Long.MAX_VALUE;
            link.close();
        }
    }

    private void readMessage(ByteBuf in) throws MalformedMessageException {
        long length = MessageReader.length(in.getLong(in.readerIndex()));
        if (length > MessageReader.MAX_MESSAGE_BYTES) {
            Log.warning(
                    "Skipping a bus message of " + length + " bytes: the limit is " + MessageReader.MAX_MESSAGE_BYTES);
            bytesToSkip = length - MessageReader.PREFIX_BYTES;
            in.skipBytes(MessageReader.PREFIX_BYTES);
        } else if (in.readableBytes() >= length) {
            link.onMessage(MessageReader.read(in.readSlice((int) length).nioBuffer()));
        }
    }
}
