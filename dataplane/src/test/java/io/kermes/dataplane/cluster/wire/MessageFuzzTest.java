package io.kermes.dataplane.cluster.wire;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import java.nio.ByteBuffer;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes are refused as malformed, or make a message that is the same after it is written and read again. */
final class MessageFuzzTest {
    static Stream<byte[]> messages() {
        Body published = new Body.Publish(MessageType.PUBLISH, ByteBuffer.allocate(3), ByteBuffer.allocate(5));
        return Stream.concat(MessageTest.bodies().stream(), Stream.of(published))
                .map(body -> MessageWriter.write(new Message(MessageTest.HEADER, body)));
    }

    @MethodSource("messages")
    @FuzzTest
    void anyBytes(byte @NotNull [] bytes) throws MalformedMessageException {
        ByteBuffer input = ByteBuffer.wrap(bytes.clone());
        if (bytes.length >= MessageReader.PREFIX_BYTES) {
            // Otherwise nearly every change of size would end at the first check.
            input.putInt(Integer.BYTES, bytes.length);
        }
        Message message;
        try {
            message = MessageReader.read(input);
        } catch (MalformedMessageException _) {
            return;
        }
        assertThat(MessageReader.read(ByteBuffer.wrap(MessageWriter.write(message))))
                .isEqualTo(message);
    }
}
