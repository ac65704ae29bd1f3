package io.kermes.e2e.server.transfer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Binaries;
import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Launch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.awaitility.core.ConditionFactory;

/** A run of {@code kermes-transfer}. */
final class Transfer implements AutoCloseable {
    private final Path outputFile = Io.get(() -> Files.createTempFile("kermes-transfer", ".log"));
    private final Process process;

    /** An argument that is a list stands for its elements. */
    Transfer(Object... arguments) {
        List<String> command = new ArrayList<>(
                List.of(Binaries.kermes().resolveSibling("kermes-transfer").toString()));
        Stream.of(arguments)
                .<Object>flatMap(argument -> argument instanceof List<?> list ? list.stream() : Stream.of(argument))
                .forEach(argument -> command.add(argument.toString()));
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(outputFile.toFile());
        // The heap is smaller than the largest value that a test sends.
        builder.environment().put(Launch.KERMES_JAVA_OPTS, "-XX:TieredStopAtLevel=1 -Xmx64m");
        process = Io.get(builder::start);
    }

    static ConditionFactory eventually() {
        return await().pollInSameThread().pollInterval(Duration.ofMillis(25)).atMost(Duration.ofSeconds(90));
    }

    /** Returns what it printed. */
    static String succeeds(Object... arguments) {
        try (Transfer transfer = new Transfer(arguments)) {
            return transfer.awaitExit(0);
        }
    }

    /** Returns what it printed. */
    static String fails(Object... arguments) {
        try (Transfer transfer = new Transfer(arguments)) {
            return transfer.awaitExit(1);
        }
    }

    String output() {
        return Io.get(() -> Files.readString(outputFile));
    }

    void awaitOutput(String text) {
        eventually().until(() -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
    }

    String awaitExit(int status) {
        eventually()
                .untilAsserted(
                        () -> assertThat(process.isAlive()).as(this::output).isFalse());
        assertThat(process.exitValue()).as(this::output).isEqualTo(status);
        return output();
    }

    /** SIGTERM. */
    void stop() {
        process.destroy();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
        Io.run(() -> Files.delete(outputFile));
    }
}
