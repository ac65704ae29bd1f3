package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Tool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** What Linux knows about the machine and its processes. */
final class Host {
    private Host() {}

    static String describe() {
        String cpu = field(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch"));
        return "%s, Linux %s, Java %s".formatted(cpu, System.getProperty("os.version"), Runtime.version());
    }

    static void pin(long pid, int cpu) {
        Tool.run("taskset", "--all-tasks", "--pid", "--cpu-list", Integer.toString(cpu), Long.toString(pid));
    }

    /** User and system time, of every thread that the process has had. */
    static Duration cpuTime(long pid) {
        return ProcessHandle.of(pid)
                .flatMap(process -> process.info().totalCpuDuration())
                .orElseThrow(() -> new IllegalStateException("Process " + pid + " has ended"));
    }

    static long residentBytes(long pid) {
        // Counted from the page tables, where the figure in `status` is an estimate.
        String kibibytes =
                field(Path.of("/proc/" + pid + "/smaps_rollup"), "Rss").orElseThrow();
        return Long.parseLong(kibibytes.replace(" kB", "")) * 1024;
    }

    private static Optional<String> field(Path file, String name) {
        return Io.get(() -> Files.readAllLines(file)).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst();
    }
}
