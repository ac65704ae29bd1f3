package io.kermes.dataplane.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.dataplane.cluster.state.Address;
import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.Liveness;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.SlotRange;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MessageTest {
    private static final NodeId A = new NodeId("a".repeat(40));
    private static final NodeId B = new NodeId("b".repeat(40));
    private static final Claim CLAIM = new Claim(7, SlotRange.parseList("0,9-100,16383"));
    static final Header HEADER = new Header(
            A, new Address("::1", 65_535, 2), 9, CLAIM, true, B, 42, false, true, EnumSet.allOf(Cue.class), -5);
    private static final Body HEARTBEAT = new Body.Heartbeat(
            MessageType.MEET,
            List.of(
                    new Rumor(B, new Address("10.0.0.1", 1, 50_000), false, Liveness.SUSPECTED, 3_000_000_000L, 5),
                    new Rumor(A, Address.UNKNOWN, true, Liveness.FAILED, 0, 0)),
            List.of(new Extension.Hostname("12345678"), new Extension.Forgotten(B, 60), new Extension.Shard(A)));

    static List<Body> bodies() {
        return List.of(
                HEARTBEAT, new Body.Fail(B), new Body.Update(B, CLAIM), new Body.Signal(MessageType.FAILOVER_AUTH_ACK));
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void messageIsReadBackOnlyAtItsExactLength(Body body) throws MalformedMessageException {
        byte[] bytes = MessageWriter.write(new Message(HEADER, body));
        assertThat(MessageReader.read(ByteBuffer.wrap(bytes))).isEqualTo(new Message(HEADER, body));
        IntStream.range(MessageReader.PREFIX_BYTES, bytes.length + 9)
                .filter(length -> length != bytes.length)
                .forEach(length -> {
                    ByteBuffer resized =
                            ByteBuffer.wrap(Arrays.copyOf(bytes, length)).putInt(Integer.BYTES, length);
                    assertThatThrownBy(() -> MessageReader.read(resized)).isInstanceOf(MalformedMessageException.class);
                });
    }

    @Test
    void unknownExtensionIsPassedOver() throws MalformedMessageException {
        List<Extension> extensions = List.of(new Extension.Shard(A), new Extension.Shard(B));
        ByteBuffer bytes = ByteBuffer.wrap(
                MessageWriter.write(new Message(HEADER, new Body.Heartbeat(MessageType.PING, List.of(), extensions))));
        bytes.putChar(Layout.HEADER_BYTES + Integer.BYTES, (char) 99);
        assertThat(MessageReader.read(bytes).body())
                .isEqualTo(new Body.Heartbeat(MessageType.PING, List.of(), List.of(new Extension.Shard(B))));
    }

    @Test
    void damagedBytesAreReadOrRefusedAndNothingElse() {
        RandomGenerator random = new SplittableRandom(1);
        byte[] good = MessageWriter.write(new Message(HEADER, HEARTBEAT));
        int refused = 0;
        for (int round = 0; round < 20_000; round++) {
            byte[] bytes = good.clone();
            random.ints(3, 0, bytes.length).forEach(index -> bytes[index] = (byte) random.nextInt());
            try {
                MessageReader.read(ByteBuffer.wrap(bytes));
            } catch (MalformedMessageException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(1000, 19_000);
    }
}
