package io.kermes.transfer.cli;

import io.kermes.transfer.Failure;
import io.kermes.transfer.Scratch;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Option;

final class WorkOptions {
    private static final int MAX_WAIT_SECONDS = 86_400;

    @Option(names = "--work-dir", paramLabel = "FOLDER", description = "Holds snapshots on their way.")
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to wait for every slot to be at rest with an owner.")
    int waitSeconds = 600;

    Scratch scratch() {
        return new Scratch(folder);
    }

    Duration maxWait() {
        if (waitSeconds < 0 || waitSeconds > MAX_WAIT_SECONDS) {
            throw new Failure("--wait is from 0 to " + MAX_WAIT_SECONDS);
        }
        return Duration.ofSeconds(waitSeconds);
    }
}
