package io.kermes.e2e.frameworks;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Server;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the Node tests in {@code bullmq/}, whose packages {@code e2e/compat/run} installs. */
@Tag("compat")
final class BullMqTest {
    private static final Duration PATIENCE = Duration.ofMinutes(6);

    @AutoClose
    private final Server server = Subject.start();

    @Test
    void jobsAreAddedDelayedRetriedAndCompleted(@TempDir Path folder) throws Exception {
        Path report = folder.resolve("report.tap");
        var command = new ProcessBuilder("node", "--test-reporter=tap", "jobs.test.js")
                .directory(Checkout.root().resolve("e2e/frameworks/bullmq").toFile())
                .redirectErrorStream(true)
                .redirectOutput(report.toFile());
        command.environment().putAll(Map.of("REDIS_HOST", Server.HOST, "REDIS_PORT", Integer.toString(server.port())));

        Process node = command.start();
        if (!node.waitFor(PATIENCE)) {
            node.destroyForcibly().waitFor();
        }

        String output = Files.readString(report);
        assertThat(node.exitValue()).as(output).isZero();
        assertThat(output).containsPattern("# pass [1-9]").contains("# fail 0");
    }
}
