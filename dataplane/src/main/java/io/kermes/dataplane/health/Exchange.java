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
    private static final String METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

    private final Supplier<Readiness> readiness;
    private final Supplier<String> metrics;
    private boolean answered;

    Exchange(Supplier<Readiness> readiness, Supplier<String> metrics) {
        this.readiness = readiness;
        this.metrics = metrics;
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
            case "/metrics" -> respond(HttpResponseStatus.OK, METRICS_TYPE, metrics.get());
            default -> line(HttpResponseStatus.NOT_FOUND, "use /livez, /readyz or /metrics");
        };
    }

    private static FullHttpResponse describe(Readiness state) {
        return line(
                state == Readiness.READY ? HttpResponseStatus.OK : HttpResponseStatus.SERVICE_UNAVAILABLE,
                state.reason);
    }

    private static FullHttpResponse line(HttpResponseStatus status, String text) {
        return respond(status, HttpHeaderValues.TEXT_PLAIN, text + "\n");
    }

    private static FullHttpResponse respond(HttpResponseStatus status, CharSequence type, String body) {
        FullHttpResponse response = new DefaultFullHttpResponse(
                HttpVersion.HTTP_1_1, status, Unpooled.wrappedBuffer(body.getBytes(StandardCharsets.UTF_8)));
        response.headers()
                .set(HttpHeaderNames.CONTENT_TYPE, type)
                .setInt(HttpHeaderNames.CONTENT_LENGTH, response.content().readableBytes())
                .set(HttpHeaderNames.CONNECTION, HttpHeaderValues.CLOSE);
        return response;
    }
}
