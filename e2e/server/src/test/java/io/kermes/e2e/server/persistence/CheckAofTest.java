package io.kermes.e2e.server.persistence;

import static io.kermes.e2e.server.persistence.Form.append;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Bytes;
import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.SampleData;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code kermes-check-aof}, on files that Redis wrote. */
final class CheckAofTest {
    private static final String TAIL = "*1\r\n$5\r\nMULTI\r\n*2\r\n$4\r\nINCR\r\n$1\r\nn\r\n*1\r\n$4\r\nEX";

    @TempDir
    private Path folder;

    private record Outcome(int status, String output) {
        void is(int expectedStatus, String... said) {
            assertThat(output).contains(said);
            assertThat(status).as(output).isEqualTo(expectedStatus);
        }
    }

    @Test
    void fixCutsTheTailOnlyWhenToldToAndKeepsIt() throws IOException {
        Path increment = writeByRedis(Form.AOF_WITH_PREAMBLE);
        byte[] whole = Files.readAllBytes(increment);
        append(increment, TAIL);
        Path earlierTail = Files.writeString(Path.of(increment + ".tail-1"), "earlier");

        run("n\n", "--fix", manifest())
                .is(1, increment + ": at offset " + whole.length, "last " + TAIL.length() + " of");
        assertThat(increment).hasSize(whole.length + TAIL.length());

        run("y\n", "--fix", manifest()).is(0, increment + ".tail-2");
        assertThat(increment).hasBinaryContent(whole);
        assertThat(Path.of(increment + ".tail-2")).hasBinaryContent(Bytes.of(TAIL));
        assertThat(earlierTail).hasContent("earlier");
        Form.LIVE_AOF.check(folder);
    }

    @Tag("compat")
    @ParameterizedTest
    @EnumSource(names = {"AOF_WITH_PREAMBLE", "PLAIN_AOF"})
    void passesBothLayoutsAndCountsOffsetsFromTheStartOfTheFile(Form form) throws IOException {
        Path increment = writeByRedis(form);
        Path single = Files.copy(Form.aofPart(folder, "base"), folder.resolve("appendonly.aof"));
        append(single, Bytes.asString(Files.readAllBytes(increment)));

        run("", manifest()).is(0, ".base.", "0 keys in RDB form, 2 commands", "is sound");
        run("", single).is(0, "is sound");

        long wholeBytes = Files.size(single);
        append(single, "!" + TAIL);
        run("y\n", single).is(1, single + ": at offset " + wholeBytes + ": expected '*'", "--fix would cut");
        run("", "--fix", single).is(1, "No file was changed");
        assertThat(single).hasSize(wholeBytes + 1 + TAIL.length());
    }

    @Tag("compat")
    @ParameterizedTest
    @EnumSource(names = {"AOF_WITH_PREAMBLE", "PLAIN_AOF"})
    void damagedBaseIsNamedAndNothingIsCut(Form form) throws IOException {
        Path increment = writeByRedis(form);
        append(increment, TAIL);
        long incrementBytes = Files.size(increment);
        Path base = Form.aofPart(folder, "base");
        byte[] shortened = Arrays.copyOf(Files.readAllBytes(base), (int) Files.size(base) - 3);
        Files.write(base, shortened);

        run("y\n", "--fix", manifest()).is(1, base + ": at offset ", increment + ": at offset ");

        assertThat(base).hasBinaryContent(shortened);
        assertThat(increment).hasSize(incrementBytes);
    }

    @Tag("compat")
    @Test
    void explainsWhatItCannotRead() throws IOException {
        Path manifest = Files.writeString(folder.resolve("copy"), "file gone seq 1 type i\n");
        run("", manifest).is(1, folder.resolve("gone") + ": there is no such file");

        append(manifest, "file ../other seq 2 type i\n");
        run("", manifest).is(1, manifest + ": at offset 23: line 2 names ../other");
        run("", "--fix").is(1, "usage");
    }

    /** Returns the increment. */
    private Path writeByRedis(Form form) throws IOException {
        try (Server redis = form.start(Launch.redis().with("aof-timestamp-enabled", "yes"), folder)) {
            SampleData.write(redis, false);
            Saves.run(redis, "BGREWRITEAOF");
            redis.call("INCR", "n");
            redis.stop();
        }
        return Form.aofPart(folder, "incr");
    }

    private Path manifest() {
        return folder.resolve(Form.MANIFEST);
    }

    private static Outcome run(String input, Object... arguments) throws IOException {
        Path tool = Checkout.root().resolve("dist/bin/kermes-check-aof");
        List<String> command = Stream.concat(Stream.of(tool), Stream.of(arguments))
                .map(Object::toString)
                .toList();
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        try (OutputStream in = process.getOutputStream()) {
            in.write(Bytes.of(input));
        }
        String output = Bytes.asString(process.getInputStream().readAllBytes());
        return new Outcome(process.onExit().join().exitValue(), output);
    }
}
