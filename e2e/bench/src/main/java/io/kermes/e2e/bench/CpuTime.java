package io.kermes.e2e.bench;

import io.kermes.e2e.harness.Io;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

/** The processor time of a process: all of its threads and its children, and apart from that its data thread's. */
record CpuTime(Duration user, Duration kernel, Duration dataThread) {
    static final CpuTime ZERO = new CpuTime(Duration.ZERO, Duration.ZERO, Duration.ZERO);

    private static final String DATA_THREAD = "data";

    /** The unit of {@code /proc/PID/stat}, whatever the kernel's own tick. */
    private static final Duration TICK = Duration.ofMillis(10);

    /** Counted from the field after the name. The kernel's follows it, and then both for the children that have ended. */
    private static final int USER_FIELD = 11;

    /** A peer's data thread is its first. */
    static CpuTime of(long pid) {
        long thread =
                Host.threads(pid, DATA_THREAD::equals).stream().findFirst().orElse(pid);
        long threadNanos =
                Long.parseLong(read(pid, "task/" + thread + "/schedstat").split(" ", -1)[0]);
        return ProcessHandle.of(pid)
                .orElseThrow()
                .descendants()
                .map(CpuTime::ofChild)
                .reduce(parse(read(pid, "stat"), Duration.ofNanos(threadNanos)), CpuTime::plus);
    }

    static CpuTime parse(String stat, Duration dataThread) {
        List<Duration> times = Stream.of(
                        stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
                .skip(USER_FIELD)
                .limit(4)
                .map(ticks -> TICK.multipliedBy(Long.parseLong(ticks)))
                .toList();
        return new CpuTime(times.get(0).plus(times.get(2)), times.get(1).plus(times.get(3)), dataThread);
    }

    Duration total() {
        return user.plus(kernel);
    }

    CpuTime plus(CpuTime other) {
        return new CpuTime(user.plus(other.user), kernel.plus(other.kernel), dataThread.plus(other.dataThread));
    }

    CpuTime minus(CpuTime other) {
        return new CpuTime(user.minus(other.user), kernel.minus(other.kernel), dataThread.minus(other.dataThread));
    }

    private static CpuTime ofChild(ProcessHandle child) {
        try {
            return parse(read(child.pid(), "stat"), Duration.ZERO);
        } catch (UncheckedIOException _) {
            // It has just ended, and its time is now its parent's.
            return ZERO;
        }
    }

    private static String read(long pid, String file) {
        return Io.get(() -> Files.readString(Path.of("/proc/" + pid, file)));
    }
}
