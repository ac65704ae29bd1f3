package io.kermes.e2e.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** Runs a program to its end. */
final class Command {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(3);

    /** The output holds the errors too. */
    record Result(boolean succeeded, String output) {
        String outputOfSuccess() {
            assertThat(succeeded)
                    .withFailMessage("The command failed: %s", output)
                    .isTrue();
            return output;
        }
    }

    private Command() {}

    static String[] join(List<String> first, String... rest) {
        return Stream.concat(first.stream(), Stream.of(rest)).toArray(String[]::new);
    }

    static Result run(ProcessBuilder command, String input) {
        try {
            Path output = Files.createTempFile("kubectl", ".txt");
            try {
                boolean succeeded = complete(command.redirectErrorStream(true).redirectOutput(output.toFile()), input);
                return new Result(succeeded, Files.readString(output).strip());
            } finally {
                Files.delete(output);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    private static boolean complete(ProcessBuilder command, String input) throws IOException, InterruptedException {
        Process process = command.start();
        try {
            try (var stdin = process.getOutputStream()) {
                stdin.write(input.getBytes(UTF_8));
            }
            assertThat(process.waitFor(TIME_LIMIT))
                    .as("%s ended in time", command.command())
                    .isTrue();
            return process.exitValue() == 0;
        } finally {
            process.destroyForcibly();
        }
    }
}
