package io.kermes.dataplane.net;

import io.kermes.dataplane.config.ByteText;
import io.netty.channel.ChannelDuplexHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelPromise;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandshakeCompletionEvent;
import java.io.IOException;
import java.security.cert.CertificateException;
import java.util.Objects;
import java.util.function.Consumer;
import javax.net.ssl.SSLException;

/**
 * Makes a TLS connection look like a plain one to the handlers behind it: it is active once the handshake is done, each
 * of its failures is an {@link IOException}, and it closes at once.
 */
final class TlsEvents extends ChannelDuplexHandler {
    private final Consumer<String> refusals;
    private String peerIp = "";
    private boolean established;
    private boolean failed;

    TlsEvents(Consumer<String> refusals) {
        this.refusals = refusals;
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        peerIp = Sockets.ipOf(context.channel().remoteAddress());
    }

    @Override
    public void channelReadComplete(ChannelHandlerContext context) {
        if (established) {
            context.fireChannelReadComplete();
        }
    }

    @Override
    public void userEventTriggered(ChannelHandlerContext context, Object event) {
        if (!(event instanceof SslHandshakeCompletionEvent handshake)) {
            context.fireUserEventTriggered(event);
        } else if (!handshake.isSuccess()) {
            exceptionCaught(context, handshake.cause());
        } else if (!established) {
            established = true;
            context.fireChannelActive();
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable failure) {
        if (failed) {
            return;
        }
        failed = true;
        Throwable cause =
                failure instanceof DecoderException ? Objects.requireNonNullElse(failure.getCause(), failure) : failure;
        String why = reason(cause);
        // A probe that connects and leaves is no refusal.
        if (cause instanceof SSLException
                && !peerIp.isEmpty()
                && context.channel().isActive()) {
            refusals.accept("TLS with " + peerIp + " failed: " + why);
        }
        context.fireExceptionCaught(cause instanceof Error ? cause : new IOException(why, cause));
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The promise tells of the outcome.
    public void close(ChannelHandlerContext context, ChannelPromise promise) {
        ChannelHandlerContext encryption = context.pipeline().firstContext();
        context.close(promise);
        // Netty would wait for a peer that reads nothing to take the closing message.
        if (context.channel().isOpen()) {
            encryption.close();
        }
    }

    private static String reason(Throwable cause) {
        if (cause instanceof NotSslRecordException) {
            // Netty's message may quote the bytes, which may be a password.
            return "it does not speak TLS";
        }
        for (Throwable inner = cause; inner != null; inner = inner.getCause()) {
            if (inner instanceof CertificateException) {
                return "its certificate is not trusted: " + ByteText.printable(String.valueOf(inner.getMessage()));
            }
        }
        return Objects.requireNonNullElse(cause.getMessage(), "the connection was closed");
    }
}
