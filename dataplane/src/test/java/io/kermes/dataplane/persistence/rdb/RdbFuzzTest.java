package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.persistence.rdb.Wire.file;
import static io.kermes.dataplane.persistence.rdb.Wire.payload;
import static org.assertj.core.api.Assertions.assertThat;

import com.code_intelligence.jazzer.junit.FuzzTest;
import com.code_intelligence.jazzer.mutation.annotation.NotNull;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.provider.MethodSource;

/** `make fuzz` searches from these seeds. Otherwise only they, and the inputs that it has found, are replayed. */
final class RdbFuzzTest {
    @AutoClose
    private static final Host HOST = new Host();

    static Stream<byte[]> files() {
        return Sample.all().stream().map(Sample::inFile).map(Wire::bytes);
    }

    static Stream<byte[]> values() {
        return Sample.all().stream().map(Sample::value).map(Wire::bytes);
    }

    @MethodSource("files")
    @FuzzTest
    void anyFile(byte @NotNull [] file) throws IOException {
        HOST.loadOrRefuse(new String(file, StandardCharsets.ISO_8859_1));
    }

    @MethodSource("values")
    @FuzzTest
    void anyPayload(byte @NotNull [] value) throws IOException {
        assertThat(HOST.call("RESTORE", "k", "0", payload(new String(value, StandardCharsets.ISO_8859_1))))
                .isIn("OK", "-ERR Bad data format");
        HOST.exerciseAndClear();
    }
}
