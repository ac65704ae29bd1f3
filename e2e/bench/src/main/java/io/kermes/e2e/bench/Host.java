package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What Linux knows about the machine and its processes. */
final class Host {
    static final double MEBIBYTE = 1 << 20;

    private Host() {}

    static String describe() {
        String cpu = field(Path.of("/proc/cpuinfo"), "model name").orElse(System.getProperty("os.arch"));
        return "%s, Linux %s, Java %s".formatted(cpu, System.getProperty("os.version"), Runtime.version());
    }

    /** The cores that this process may use, as {@link #pin} takes them. */
    static String allowedCpus() {
        return field(Path.of("/proc/self/status"), "Cpus_allowed_list").orElseThrow();
    }

    static void pin(long pid, String cpus) {
        Tool.run("taskset", "--all-tasks", "--pid", "--cpu-list", cpus, Long.toString(pid));
    }

    static void pinThread(long thread, int cpu) {
        Tool.run("taskset", "--pid", "--cpu-list", Integer.toString(cpu), Long.toString(thread));
    }

    /** The ids of the threads with such a name. */
    static List<Long> threads(long pid, Predicate<String> name) {
        return Io.get(() -> {
            try (Stream<Path> threads = Files.list(Path.of("/proc/" + pid + "/task"))) {
                return threads.filter(thread -> name.test(threadName(thread)))
                        .map(thread -> Long.valueOf(thread.getFileName().toString()))
                        .toList();
            }
        });
    }

    static long residentBytes(long pid) {
        return memoryBytes(pid, "Rss").orElseThrow();
    }

    /** The memory of a process and its children, in which a page that they share counts once. */
    static long treeBytes(long pid) {
        List<ProcessHandle> children =
                ProcessHandle.of(pid).orElseThrow().descendants().toList();
        // The parent is read first: after a child's end it has the shared pages whole, and they would count again.
        long parentBytes = memoryBytes(pid, "Pss").orElseThrow();
        return parentBytes + children.stream().mapToLong(Host::childBytes).sum();
    }

    private static String threadName(Path thread) {
        try {
            return Files.readString(thread.resolve("comm")).strip();
        } catch (IOException _) {
            // It has just ended.
            return "";
        }
    }

    private static long childBytes(ProcessHandle child) {
        try {
            return memoryBytes(child.pid(), "Pss").orElse(0L);
        } catch (UncheckedIOException _) {
            // It has just ended.
            return 0;
        }
    }

    /** Counted from the page tables, where the figures in {@code status} are estimates. */
    private static Optional<Long> memoryBytes(long pid, String name) {
        return field(Path.of("/proc/" + pid + "/smaps_rollup"), name + ":")
                .map(kibibytes -> Long.parseLong(kibibytes.replace(" kB", "")) * 1024);
    }

    private static Optional<String> field(Path file, String name) {
        return Io.get(() -> Files.readAllLines(file)).stream()
                .filter(line -> line.startsWith(name))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst();
    }
}
