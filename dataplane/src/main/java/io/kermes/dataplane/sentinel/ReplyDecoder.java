package io.kermes.dataplane.sentinel;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.sentinel.protocol.Reply;
import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import io.netty.handler.codec.DecoderException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts what a node or another sentinel sends into replies. */
final class ReplyDecoder extends ByteToMessageDecoder {
    static final int MAX_REPLY_BYTES = 1 << 20;

    private static final int MAX_ITEMS = 4096;
    private static final int MAX_DEPTH = 4;

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        int start = in.readerIndex();
        Reply reply = read(in, 0);
        if (reply != null) {
            out.add(reply);
            return;
        }
        in.readerIndex(start);
        if (in.readableBytes() > MAX_REPLY_BYTES) {
            throw new DecoderException("a reply is longer than " + MAX_REPLY_BYTES + " bytes");
        }
    }

    /** Null until all of it has come. */
    private static @Nullable Reply read(ByteBuf in, int depth) {
        int length = in.bytesBefore((byte) '\n');
        if (length < 0) {
            return null;
        }
        if (length < 2) {
            throw new DecoderException("a reply has an empty line");
        }
        byte type = in.readByte();
        String line = text(in, length - 2);
        return switch (type) {
            case '+', ':' -> Reply.of(line);
            case '-' -> Reply.error(line);
            case '$' -> readString(in, count(line, MAX_REPLY_BYTES));
            case '*' -> readItems(in, count(line, depth < MAX_DEPTH ? MAX_ITEMS : 0), depth);
            default -> throw new DecoderException("a reply is not RESP2");
        };
    }

    private static @Nullable Reply readString(ByteBuf in, int length) {
        if (length < 0) {
            return Reply.of("");
        }
        return in.readableBytes() < length + 2 ? null : Reply.of(text(in, length));
    }

    private static @Nullable Reply readItems(ByteBuf in, int count, int depth) {
        List<Reply> items = new ArrayList<>();
        while (items.size() < count) {
            Reply item = read(in, depth + 1);
            if (item == null) {
                return null;
            }
            items.add(item);
        }
        return Reply.of(items);
    }

    /** Also takes the line's end. */
    private static String text(ByteBuf in, int length) {
        String text = in.readCharSequence(length, StandardCharsets.ISO_8859_1).toString();
        in.skipBytes(2);
        return text;
    }

    private static int count(String line, int max) {
        try {
            return (int) Values.integer(line, -1, max);
        } catch (ConfigException refusal) {
            throw new DecoderException("a reply has a bad length", refusal);
        }
    }
}
