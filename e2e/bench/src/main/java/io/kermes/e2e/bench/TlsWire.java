package io.kermes.e2e.bench;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLParameters;

/** The client's side of TLS 1.3. It offers one cipher, so no server can choose a cheaper one. */
final class TlsWire implements Wire {
    static final String CIPHER = "TLS_AES_128_GCM_SHA256";

    private final SocketChannel channel;
    private final SSLEngine engine;

    /** On the heap, as the JDK's cipher works on arrays. */
    private final ByteBuffer sealedOut;

    private final ByteBuffer sealedIn;
    private final ByteBuffer opened;

    private TlsWire(SocketChannel channel, SSLEngine engine) {
        this.channel = channel;
        this.engine = engine;
        int recordBytes = engine.getSession().getPacketBufferSize();
        sealedOut = ByteBuffer.allocate(recordBytes).flip();
        sealedIn = ByteBuffer.allocate(recordBytes);
        opened = ByteBuffer.allocate(recordBytes);
    }

    static Opener opener(SSLContext context) {
        return channel -> {
            SSLEngine engine = context.createSSLEngine();
            engine.setUseClientMode(true);
            engine.setSSLParameters(new SSLParameters(new String[] {CIPHER}, new String[] {"TLSv1.3"}));
            var wire = new TlsWire(channel, engine);
            wire.shakeHands();
            return wire;
        };
    }

    @Override
    public boolean write(ByteBuffer out) throws IOException {
        while (flush() && out.hasRemaining()) {
            seal(out);
        }
        return !sealedOut.hasRemaining();
    }

    @Override
    public boolean read(ByteBuffer in) throws IOException {
        if (channel.read(sealedIn) < 0) {
            return false;
        }
        while (sealedIn.position() > 0 && open()) {
            in.put(opened);
        }
        return !engine.isInboundDone();
    }

    private void shakeHands() throws IOException {
        engine.beginHandshake();
        while (engine.getHandshakeStatus() != SSLEngineResult.HandshakeStatus.NOT_HANDSHAKING) {
            switch (engine.getHandshakeStatus()) {
                case NEED_TASK -> engine.getDelegatedTask().run();
                case NEED_WRAP -> {
                    seal(ByteBuffer.allocate(0));
                    channel.write(sealedOut);
                }
                default -> {
                    if (!open() && channel.read(sealedIn) < 0) {
                        throw new EOFException("The server closed a connection in the TLS handshake");
                    }
                }
            }
        }
    }

    private void seal(ByteBuffer out) throws IOException {
        if (engine.wrap(out, sealedOut.clear()).getStatus() != SSLEngineResult.Status.OK) {
            throw new EOFException("The server ended a TLS session");
        }
        sealedOut.flip();
    }

    /** Opens one record, if a whole one has come. */
    private boolean open() throws IOException {
        SSLEngineResult result = engine.unwrap(sealedIn.flip(), opened.clear());
        sealedIn.compact();
        opened.flip();
        return result.bytesConsumed() > 0;
    }

    private boolean flush() throws IOException {
        if (sealedOut.hasRemaining()) {
            channel.write(sealedOut);
        }
        return !sealedOut.hasRemaining();
    }
}
