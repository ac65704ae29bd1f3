package io.kermes.e2e.kubernetes;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The real kubectl, held to one namespace of the cluster that {@code make e2e} named. */
record Kubectl(String namespace) {
    private static final Duration TIME_LIMIT = Duration.ofMinutes(3);

    /** The output holds the errors too. */
    record Result(boolean succeeded, String output) {
        String outputOfSuccess() {
            assertThat(succeeded).withFailMessage("kubectl failed: %s", output).isTrue();
            return output;
        }
    }

    static Kubectl ofOperator() {
        return new Kubectl(setting("kermes.operatorNamespace"));
    }

    String run(String... arguments) {
        return attempt("", arguments).outputOfSuccess();
    }

    String get(String resource, String jsonPath) {
        return run("get", resource, "--output", "jsonpath=" + jsonPath);
    }

    Result attempt(String input, String... arguments) {
        try {
            Path output = Files.createTempFile("kubectl", ".txt");
            try {
                boolean succeeded =
                        complete(command(arguments).redirectErrorStream(true).redirectOutput(output.toFile()), input);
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

    ProcessBuilder command(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                setting("kermes.kubectl"), "--kubeconfig", setting("kermes.kubeconfig"), "--namespace", namespace));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command);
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

    private static String setting(String name) {
        return Objects.requireNonNull(System.getProperty(name), name + " is not set; run these tests with `make e2e`");
    }
}
