package io.kermes.dataplane.health;

import io.kermes.dataplane.log.Log;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpVersion;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;

/** Answers a connection's first request, and closes it. */
final class Exchange extends SimpleChannelInboundHandler<Object> {
    private final Supplier<Readiness> readiness;
    private boolean answered;

    Exchange(Supplier<Readiness> readiness) {
        this.readiness = readiness;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, Object message) {
        if (!answered && message instanceof HttpRequest request) {
            answered = true;
            context.writeAndFlush(answer(request)).addListener(ChannelFutureListener.CLOSE);
        }
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // Nothing waits for the socket to close.
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        Log.verbose("Lost a client of the health port: " + cause);
        context.close();
    }

    private FullHttpResponse answer(HttpRequest request) {
        if (request.decoderResult().isFailure()) {
            return line(HttpResponseStatus.BAD_REQUEST, "the request is malformed or too long");
        }
        if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
            FullHttpResponse refusal = line(HttpResponseStatus.METHOD_NOT_ALLOWED, "use GET or HEAD");
            refusal.headers().set(HttpHeaderNames.ALLOW, "GET, HEAD");
            return refusal;
        }
        return switch (new QueryStringDecoder(request.uri()).rawPath()) {
            case "/livez" -> line(HttpResponseStatus.OK, "alive");
            case "/readyz" -> describe(readiness.get());
            default -> line(HttpResponseStatus.NOT_FOUND, "use /livez or /readyz");
        };
    }

    private static FullHttpResponse describe(Readiness state) {
        return line(
                state == Readiness.READY ? HttpResponseStatus.OK : HttpResponseStatus.SERVICE_UNAVAILABLE,
                state.reason);
    }

    private static FullHttpResponse line(HttpResponseStatus status, String text) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, status, Unpooled.copiedBuffer(text + "\n", StandardCharsets.US_ASCII));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.TEXT_PLAIN)
                .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes())
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        return response;
    }
}
