package io.kermes.e2e.bench;

import java.time.Duration;

/** One server's round of one scenario. */
record Sample(Load.Result load, Duration serverCpu) {
    double opsPerSecond() {
        return load.operations() / seconds(load.elapsed());
    }

    double opsPerCpuSecond() {
        return load.operations() / seconds(serverCpu);
    }

    double p99Micros() {
        return load.p99().toNanos() / 1e3;
    }

    double serverCpuShare() {
        return seconds(serverCpu) / seconds(load.elapsed());
    }

    double loadCpuShare() {
        return seconds(load.busy()) / seconds(load.elapsed());
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
