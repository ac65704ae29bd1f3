package io.kermes.e2e.bench;

import java.time.Duration;
import java.util.function.Function;
import java.util.function.Supplier;

/** One server's round of one scenario. */
record Sample(Load.Result load, CpuTime serverCpu) {
    static Sample take(Supplier<CpuTime> cpuTime, Supplier<Load.Result> turn) {
        CpuTime before = cpuTime.get();
        Load.Result load = turn.get();
        return new Sample(load, cpuTime.get().minus(before));
    }

    /** Two turns as one, with the latency of the one that had the slowest reply. */
    Sample plus(Sample other) {
        Load.Result slower = load.latency().max().compareTo(other.load.latency().max()) < 0 ? other.load : load;
        return new Sample(
                new Load.Result(
                        load.operations() + other.load.operations(),
                        load.elapsed().plus(other.load.elapsed()),
                        load.busy().plus(other.load.busy()),
                        slower.latency()),
                serverCpu.plus(other.serverCpu));
    }

    double opsPerSecond() {
        return load.opsPerSecond();
    }

    double opsPerCpuSecond() {
        return load.operations() / seconds(serverCpu.total());
    }

    double nanosPerOperation(Function<CpuTime, Duration> part) {
        return (double) part.apply(serverCpu).toNanos() / load.operations();
    }

    double p99Micros() {
        return load.latency().p99().toNanos() / 1e3;
    }

    double serverCpuShare() {
        return seconds(serverCpu.total()) / seconds(load.elapsed());
    }

    double loadCpuShare() {
        return seconds(load.busy()) / seconds(load.elapsed());
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
