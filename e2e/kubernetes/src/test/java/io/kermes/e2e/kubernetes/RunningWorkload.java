package io.kermes.e2e.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.workload.Workload;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** The test's end of a {@link Workload} in the client pod. */
final class RunningWorkload implements AutoCloseable {
    private static final Duration ANSWER_LIMIT = Duration.ofMinutes(3);
    private static final long WRITES_THAT_SHOW_PROGRESS = 500;

    private final Path log;
    private final Process process;

    RunningWorkload(TestNamespace namespace, int keys) throws IOException {
        log = namespace.diagnosticsFile("workload.log");
        String java = "java -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -Xmx512m -cp '/opt/workload/*' %s %s %d"
                .formatted(Workload.class.getName(), ExampleCluster.NAME, keys);
        process = namespace
                .kubectl()
                .command("exec", "--stdin", "client", "--", "sh", "-c", "exec " + java)
                .redirectError(log.toFile())
                .start();
    }

    /** Returns once each client has had more writes acknowledged. */
    void awaitWrites() throws IOException {
        Map<String, Long> before = counts();
        ExampleCluster.eventually("both clients write").untilAsserted(() -> {
            Map<String, Long> now = counts();
            for (String count : new String[] {"jedis.acknowledged", "lettuce.acknowledged"}) {
                assertThat(now.get(count)).as(count).isGreaterThan(before.get(count) + WRITES_THAT_SHOW_PROGRESS);
            }
        });
    }

    /** Stops the writers, and gives their counts and the audit's. */
    Map<String, Long> finish() throws IOException {
        process.getOutputStream().close();
        return nextAnswer();
    }

    String log() throws IOException {
        return Files.readString(log);
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }

    private Map<String, Long> counts() throws IOException {
        Writer input = process.outputWriter(UTF_8);
        input.write('\n');
        input.flush();
        return nextAnswer();
    }

    private Map<String, Long> nextAnswer() throws IOException {
        String line = CompletableFuture.supplyAsync(
                        () -> process.inputReader(UTF_8).lines().findFirst().orElse(""))
                .completeOnTimeout("", ANSWER_LIMIT.toSeconds(), TimeUnit.SECONDS)
                .join();
        assertThat(line)
                .withFailMessage("The workload did not answer:%n%s", log())
                .isNotEmpty();
        return Arrays.stream(line.split(" "))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Long.parseLong(pair[1])));
    }
}
