package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.Clock;
import io.kermes.dataplane.command.Version;
import io.kermes.dataplane.keyspace.Keyspace;
import java.time.Duration;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** INFO's account of the process: what it is, how long it has run, and the CPU time it has used. */
public final class ProcessInfo {
    private static final int RUN_ID_BYTES = 20;
    private static final int CPU_PLACES = 6;

    private ProcessInfo() {}

    public static void addTo(Info info, Keyspace keyspace, Clock clock) {
        byte[] runId = new byte[RUN_ID_BYTES];
        keyspace.random().nextBytes(runId);
        long startNanos = clock.monotonicNanos();
        long startMicros = clock.unixMicros();
        info.add(InfoSection.UNLISTED, fields -> fields.put("start_time_usec", startMicros));
        info.add(InfoSection.SERVER, fields -> {
            Duration uptime = Duration.ofNanos(clock.monotonicNanos() - startNanos);
            fields.put("redis_version", Version.REDIS)
                    .put("redis_git_sha1", "00000000")
                    .put("redis_git_dirty", 0)
                    .put("kermes_version", Version.KERMES)
                    .put("redis_mode", Version.mode(keyspace))
                    .put("os", operatingSystem())
                    .put("arch_bits", Long.SIZE)
                    .put("java_version", Runtime.version().toString())
                    .put("process_id", ProcessHandle.current().pid())
                    .put("run_id", HexFormat.of().formatHex(runId))
                    .put("server_time_usec", clock.unixMicros())
                    .put("uptime_in_seconds", uptime.toSeconds())
                    .put("uptime_in_days", uptime.toDays());
        });
        info.add(InfoSection.CPU, fields -> {
            ProcFiles.processCpuTime().ifPresent(time -> putCpu(fields, "", time));
            putCpu(fields, "_children", new ProcFiles.CpuTime(0, 0));
            ProcFiles.threadCpuTime().ifPresent(time -> putCpu(fields, "_main_thread", time));
        });
    }

    private static String operatingSystem() {
        return Stream.of("os.name", "os.version", "os.arch")
                .map(System::getProperty)
                .collect(Collectors.joining(" "));
    }

    private static void putCpu(InfoFields fields, String suffix, ProcFiles.CpuTime time) {
        fields.put("used_cpu_sys" + suffix, InfoFields.decimal(time.systemSeconds(), CPU_PLACES))
                .put("used_cpu_user" + suffix, InfoFields.decimal(time.userSeconds(), CPU_PLACES));
    }
}
