package io.kermes.operator.scale;

import io.fabric8.kubernetes.client.KubernetesClient;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.regex.Pattern;

/**
 * What the operator has used since it started.
 *
 * @param requests to the API server, which counts those of service accounts apart; the operator's is the only one in use
 */
record Usage(long nanos, long requests, long connections, Duration cpu, long residentMiB, long peakMiB, long threads) {
    private static final Pattern REQUESTS = Pattern.compile(
            "apiserver_flowcontrol_dispatched_requests_total\\{flow_schema=\"service-accounts\".*} (\\S+)");

    static Usage of(Process operator, KubernetesClient kubernetes, StandIns standIns) throws IOException {
        String status = Files.readString(Path.of("/proc/" + operator.pid() + "/status"));
        return new Usage(
                System.nanoTime(),
                find(REQUESTS, kubernetes.raw("/metrics")),
                standIns.connections.get(),
                operator.info().totalCpuDuration().orElseThrow(),
                field(status, "VmRSS") / 1024,
                field(status, "VmHWM") / 1024,
                field(status, "Threads"));
    }

    double secondsSince(Usage earlier) {
        return (nanos - earlier.nanos) / 1e9;
    }

    private static long field(String status, String name) {
        return find(Pattern.compile(name + ":\\s+(\\d+)"), status);
    }

    private static long find(Pattern number, String text) {
        return (long) Double.parseDouble(
                number.matcher(text).results().findFirst().orElseThrow().group(1));
    }
}
