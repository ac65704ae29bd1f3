package io.kermes.e2e.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Runs a command-line tool to its end. */
public final class Tool {
    private Tool() {}

    /** Returns what the tool printed, or throws with it if the tool failed. */
    public static String run(String... command) {
        Process process = Io.get(new ProcessBuilder(command).redirectErrorStream(true)::start);
        Io.run(process.getOutputStream()::close);
        String output = new String(Io.get(process.getInputStream()::readAllBytes), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IllegalStateException("`" + String.join(" ", command) + "` failed:\n" + output);
        }
        return output;
    }
}
