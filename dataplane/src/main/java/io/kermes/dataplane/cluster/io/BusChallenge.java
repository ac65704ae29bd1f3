package io.kermes.dataplane.cluster.io;

import io.kermes.dataplane.net.RefusalLog;
import io.kermes.dataplane.net.Sockets;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.List;
import java.util.Optional;

/**
 * The start of a link on a bus with a secret. The link is not connected, and hears nothing, until both ends have
 * proved that they know one.
 *
 * <ol>
 *   <li>The caller sends the greeting and a nonce.
 *   <li>The called node sends a nonce.
 *   <li>The caller sends its proof: an HMAC of the greeting, its role and both nonces.
 *   <li>If that is good, the called node sends its own. So one who merely connects gets nothing to test guesses on.
 * </ol>
 */
@SuppressWarnings("FutureReturnValueIgnored") // Failures reach the link through its decoder.
final class BusChallenge extends ByteToMessageDecoder {
    /** "KBusAut1". */
    private static final long GREETING = 0x4b42757341757431L;

    private static final int NONCE_BYTES = 32;

    enum Role {
        CALLER,
        CALLED
    }

    private enum Awaited {
        CONNECTION(Integer.MAX_VALUE),
        GREETING(Long.BYTES),
        NONCE(NONCE_BYTES),
        PROOF(BusSecrets.PROOF_BYTES),
        NOTHING(Integer.MAX_VALUE);

        final int bytes;

        Awaited(int bytes) {
            this.bytes = bytes;
        }
    }

    private final Role role;
    private final BusSecrets secrets;
    private final RefusalLog refusals;
    private final byte[] ownNonce = new byte[NONCE_BYTES];
    private final byte[] peerNonce = new byte[NONCE_BYTES];
    private Awaited awaited = Awaited.CONNECTION;
    private String peerIp = "";

    BusChallenge(Role role, BusSecrets secrets, SecureRandom random, RefusalLog refusals) {
        this.role = role;
        this.secrets = secrets;
        this.refusals = refusals;
        random.nextBytes(ownNonce);
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        peerIp = Sockets.ipOf(context.channel().remoteAddress());
        if (role == Role.CALLER) {
            awaited = Awaited.NONCE;
            context.writeAndFlush(Unpooled.buffer().writeLong(GREETING).writeBytes(ownNonce));
        } else {
            awaited = Awaited.GREETING;
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext context) throws Exception {
        if (role == Role.CALLER && (awaited == Awaited.NONCE || awaited == Awaited.PROOF)) {
            refusals.warn("The bus link to " + peerIp
                    + " ended with no proof of the secret: that node may have another, or none");
        }
        awaited = Awaited.NOTHING;
        super.channelInactive(context);
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> unused) {
        if (awaited == Awaited.NOTHING) {
            in.skipBytes(in.readableBytes());
        } else if (in.readableBytes() >= awaited.bytes) {
            switch (awaited) {
                case GREETING -> readGreeting(context, in);
                case NONCE -> readNonce(context, in);
                default -> readProof(context, in);
            }
        }
    }

    private void readGreeting(ChannelHandlerContext context, ByteBuf in) {
        if (in.readLong() == GREETING) {
            awaited = Awaited.NONCE;
        } else {
            refuse(context, "it offers no secret");
        }
    }

    private void readNonce(ChannelHandlerContext context, ByteBuf in) {
        in.readBytes(peerNonce);
        awaited = Awaited.PROOF;
        context.writeAndFlush(Unpooled.wrappedBuffer(
                role == Role.CALLER ? BusSecrets.prove(secrets.first(), claimOf(role)) : ownNonce));
    }

    private void readProof(ChannelHandlerContext context, ByteBuf in) {
        byte[] proof = new byte[BusSecrets.PROOF_BYTES];
        in.readBytes(proof);
        Optional<String> shared = secrets.behind(proof, claimOf(role == Role.CALLER ? Role.CALLED : Role.CALLER));
        if (shared.isEmpty()) {
            refuse(context, "its secret is wrong");
            return;
        }
        awaited = Awaited.NOTHING;
        if (role == Role.CALLED) {
            context.writeAndFlush(Unpooled.wrappedBuffer(BusSecrets.prove(shared.get(), claimOf(role))));
        }
        context.fireChannelActive();
        context.pipeline().remove(this);
    }

    private byte[] claimOf(Role prover) {
        return ByteBuffer.allocate(Long.BYTES + 1 + 2 * NONCE_BYTES)
                .putLong(GREETING)
                .put((byte) (prover == Role.CALLER ? 0 : 1))
                .put(prover == role ? ownNonce : peerNonce)
                .put(prover == role ? peerNonce : ownNonce)
                .array();
    }

    private void refuse(ChannelHandlerContext context, String why) {
        awaited = Awaited.NOTHING;
        refusals.warn("Refusing the bus link with " + peerIp + ": " + why);
        context.close();
    }
}
