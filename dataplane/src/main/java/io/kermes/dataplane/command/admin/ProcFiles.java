package io.kermes.dataplane.command.admin;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Linux says of this process. The kernel makes these files up, so reading waits for no disk. */
final class ProcFiles {
    private static final double TICKS_PER_SECOND = 100;
    private static final Pattern CPU_TICKS = Pattern.compile("(?s).*\\) (?:\\S+ ){11}(\\d+) (\\d+)");
    private static final Pattern RESIDENT_KIB = Pattern.compile("VmRSS:\\s*(\\d+) kB");

    private static final Pattern TOTAL_KIB = Pattern.compile("MemTotal:\\s*(\\d+) kB");

    private ProcFiles() {}

    record CpuTime(double userSeconds, double systemSeconds) {}

    static Optional<CpuTime> processCpuTime() {
        return cpuTime("/proc/self/stat");
    }

    static Optional<CpuTime> threadCpuTime() {
        return cpuTime("/proc/thread-self/stat");
    }

    static Optional<Long> residentBytes() {
        return bytes("/proc/self/status", RESIDENT_KIB);
    }

    static Optional<Long> systemMemoryBytes() {
        return bytes("/proc/meminfo", TOTAL_KIB);
    }

    private static Optional<Long> bytes(String file, Pattern kib) {
        return find(file, kib).map(found -> Long.parseLong(found.group(1)) * 1024);
    }

    private static Optional<CpuTime> cpuTime(String file) {
        return find(file, CPU_TICKS)
                .map(found -> new CpuTime(
                        Long.parseLong(found.group(1)) / TICKS_PER_SECOND,
                        Long.parseLong(found.group(2)) / TICKS_PER_SECOND));
    }

    /** Empty on other systems. */
    private static Optional<Matcher> find(String file, Pattern pattern) {
        try {
            return Optional.of(pattern.matcher(Files.readString(Path.of(file), StandardCharsets.ISO_8859_1)))
                    .filter(Matcher::find);
        } catch (IOException _) {
            return Optional.empty();
        }
    }
}
