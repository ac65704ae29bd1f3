package io.kermes.transfer.link;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class ReplyReaderTest {
    private static final String MARK = "0123456789".repeat(4);
    private static final String COMMAND = "*2\r\n$3\r\nDEL\r\n$1\r\nk\r\n";

    @ParameterizedTest
    @ValueSource(ints = {1, 7, 39, 40, 41, 1 << 20})
    void snapshotEndsAtItsMarkHoweverTheBytesArrive(int pieceBytes) throws IOException {
        String snapshot = (MARK.substring(0, 39) + "x").repeat(2000);
        ReplyReader reader = reader("\n\n$EOF:" + MARK + "\r\n" + snapshot + MARK + COMMAND, pieceBytes);
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        reader.readSnapshot(out);
        long before = reader.consumedBytes();

        assertThat(out.toString(ISO_8859_1)).isEqualTo(snapshot);
        assertThat(reader.read().texts()).containsExactly("DEL", "k");
        assertThat(reader.consumedBytes() - before).isEqualTo(COMMAND.length());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "-ERR no\r\n", "$x\r\n", "$5\r\nfour", "$EOF:0123456789012345678901234567890123456789\r\ncut"
            })
    void snapshotThatIsCutOrAbsentIsRefused(String bytes) {
        assertThatIOException().isThrownBy(() -> reader(bytes, 1).readSnapshot(OutputStream.nullOutputStream()));
    }

    private static ReplyReader reader(String bytes, int pieceBytes) {
        return new ReplyReader(new ByteArrayInputStream(bytes.getBytes(ISO_8859_1)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                return super.read(into, offset, Math.min(length, pieceBytes));
            }

            @Override
            public synchronized int available() {
                return 0;
            }
        });
    }
}
