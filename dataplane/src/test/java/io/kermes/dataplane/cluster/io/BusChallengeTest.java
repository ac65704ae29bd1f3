package io.kermes.dataplane.cluster.io;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.cluster.io.BusChallenge.Role;
import io.kermes.dataplane.net.RefusalLog;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.SecureRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BusChallengeTest {
    private static final int GREETING_BYTES = 8;

    @TempDir
    Path folder;

    /** One end of a link, with a record of what got past the challenge. */
    private final class End extends ChannelInboundHandlerAdapter {
        final StringBuilder heard = new StringBuilder();
        final EmbeddedChannel channel;
        boolean connected;

        End(Role role, String secrets) throws IOException {
            Path file = Files.writeString(folder.resolve("secrets"), secrets);
            channel = new EmbeddedChannel(
                    new BusChallenge(
                            role, new BusSecrets(file), new SecureRandom(), new RefusalLog((_, _) -> () -> {})),
                    this);
        }

        /** A byte at a time, as the network may deliver it. Returns the answer. */
        String hear(String bytes) {
            for (int index = 0; index < bytes.length() && channel.isOpen(); index++) {
                channel.writeInbound(Unpooled.buffer().writeByte(bytes.charAt(index)));
            }
            ByteBuf answer = channel.readOutbound();
            return answer == null ? "" : answer.toString(StandardCharsets.ISO_8859_1);
        }

        @Override
        public void channelActive(ChannelHandlerContext context) {
            connected = true;
        }

        @Override
        public void channelRead(ChannelHandlerContext context, Object message) {
            heard.append(((ByteBuf) message).toString(StandardCharsets.ISO_8859_1));
        }
    }

    @Test
    void messagesPassOnceBothHaveProvedASecret() throws IOException {
        End caller = new End(Role.CALLER, "new\nold");
        End called = new End(Role.CALLED, "old\nnew");

        String proof = caller.hear(called.hear(caller.hear("")));
        assertThat(caller.connected || called.connected).isFalse();
        caller.hear(called.hear(proof + "ping") + "pong");

        assertThat(caller.connected && called.connected).isTrue();
        assertThat(called.heard).hasToString("ping");
        assertThat(caller.heard).hasToString("pong");
    }

    @Test
    void wrongProofGetsNoneInReturn() throws IOException {
        End caller = new End(Role.CALLER, "guess");
        End called = new End(Role.CALLED, "secret");

        assertThat(called.hear(caller.hear(called.hear(caller.hear(""))) + "ping"))
                .isEmpty();
        assertRefused(called);
    }

    @Test
    void proofIsGoodForOneLinkOnly() throws IOException {
        End caller = new End(Role.CALLER, "secret");
        String opening = caller.hear("");
        String proof = caller.hear(new End(Role.CALLED, "secret").hear(opening));
        End later = new End(Role.CALLED, "secret");

        later.hear(opening + proof + "ping");

        assertRefused(later);
    }

    @Test
    void echoOfTheCallersOwnProofIsRefused() throws IOException {
        End caller = new End(Role.CALLER, "secret");
        String ownNonce = caller.hear("").substring(GREETING_BYTES);

        caller.hear(caller.hear(ownNonce) + "pong");

        assertRefused(caller);
    }

    private static void assertRefused(End end) {
        assertThat(end.channel.isOpen()).isFalse();
        assertThat(end.connected).isFalse();
        assertThat(end.heard).isEmpty();
    }
}
