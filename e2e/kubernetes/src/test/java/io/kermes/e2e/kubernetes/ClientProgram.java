package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** A program of the workload package in the client pod, which answers each line with {@code name=count} pairs. */
final class ClientProgram implements AutoCloseable {
    private static final Duration ANSWER_LIMIT = Duration.ofMinutes(2);
    private static final String JAVA = "exec java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx512m"
            + " -Dorg.slf4j.simpleLogger.defaultLogLevel=warn -cp '/opt/workload/*' ";

    private final Path log;
    private final Process process;

    ClientProgram(TestNamespace namespace, Class<?> main, String arguments) {
        log = namespace.diagnosticsFile(main.getSimpleName() + ".log");
        ProcessBuilder exec = namespace
                .kubectl()
                .command("exec", "--stdin", "client", "--", "sh", "-c", JAVA + main.getName() + " " + arguments);
        process = assertDoesNotThrow(() -> exec.redirectError(log.toFile()).start());
    }

    Map<String, Long> ask(String request) {
        assertDoesNotThrow(
                () -> process.outputWriter(UTF_8).append(request).append('\n').flush());
        return nextAnswer();
    }

    /** Returns once every count of acknowledged writes in the answer has risen by this many. */
    void awaitWrites(long writes) {
        Map<String, Long> before = ask("progress");
        eventually("writes are acknowledged")
                .untilAsserted(() -> ask("progress").forEach((name, count) -> {
                    if (name.endsWith(".acknowledged")) {
                        assertThat(count).as(name).isGreaterThan(before.get(name) + writes);
                    }
                }));
    }

    /** Ends the input, and gives the last answer. */
    Map<String, Long> finish() {
        assertDoesNotThrow(() -> process.getOutputStream().close());
        return nextAnswer();
    }

    String log() {
        return assertDoesNotThrow(() -> Files.readString(log));
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private Map<String, Long> nextAnswer() {
        String line = CompletableFuture.supplyAsync(
                        () -> process.inputReader(UTF_8).lines().findFirst().orElse(""))
                .completeOnTimeout("", ANSWER_LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join();
        assertThat(line)
                .withFailMessage("The client did not answer; see %s", log.toAbsolutePath())
                .isNotEmpty();
        return Arrays.stream(line.split(" "))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Long.parseLong(pair[1])));
    }
}
