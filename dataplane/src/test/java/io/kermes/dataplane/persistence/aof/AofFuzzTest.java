package io.kermes.dataplane.persistence.aof;

import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import io.kermes.dataplane.persistence.disk.DamagedFileException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.MethodSource;

/** Any bytes are either refused at an offset within them, or read in a way that holds up when they are written back. */
final class AofFuzzTest {
    static Stream<byte[]> files() {
        return bytes(
                "#TS:1\r\n*2\r\n$6\r\nSELECT\r\n$1\r\n0\r\n",
                "*1\r\n$5\r\nMULTI\r\n*2\r\n$4\r\nINCR\r\n$0\r\n\r\n*1\r\n$4\r\nexec\r\n*1\r\n$4\r\nPI\0\0\0\0",
                Reading.encode(Collections.nCopies(40, "w")));
    }

    static Stream<byte[]> manifests() {
        return bytes(
                "file a.1.base.rdb seq 1 type b\nfile old seq 1 type h\nfile a.2.incr.aof seq 2 type i\n",
                "# comment\nfile \"a \\\"\\xe9\\n\" seq 3 type i startoffset 0\r\ntype i file 'b\\'' seq 4\n");
    }

    @MethodSource("files")
    @FuzzTest
    void anyFile(byte @NotNull [] bytes) throws IOException {
        String file = new String(bytes, StandardCharsets.ISO_8859_1);
        Reading reading;
        try {
            reading = Reading.of(file);
        } catch (DamagedFileException refusal) {
            assertThat(refusal.offset()).isBetween(0L, file.length() - 1L);
            return;
        }
        assertThat(reading.isTruncated()).isEqualTo(reading.wholeBytes() < file.length());
        assertThat(Reading.of(file.substring(0, (int) reading.wholeBytes())))
                .isEqualTo(new Reading(reading.commands(), reading.wholeBytes(), false));
        String rewritten = reading.commands().stream().map(Reading::encode).collect(Collectors.joining());
        assertThat(Reading.of(rewritten).commands()).isEqualTo(reading.commands());
    }

    @MethodSource("manifests")
    @FuzzTest
    void anyManifest(byte @NotNull [] bytes) throws IOException {
        Manifest manifest;
        try {
            manifest = Manifest.parse(new String(bytes, StandardCharsets.ISO_8859_1));
        } catch (DamagedFileException refusal) {
            assertThat(refusal.offset()).isBetween(0L, (long) bytes.length);
            return;
        }
        assertThat(manifest.parts()).isNotEmpty().noneMatch(part -> part.name().contains("/"));
        assertThat(Manifest.parse(manifest.text())).isEqualTo(manifest);
    }

    private static Stream<byte[]> bytes(String... texts) {
        return Stream.of(texts).map(text -> text.getBytes(StandardCharsets.ISO_8859_1));
    }
}
