package io.kermes.dataplane.command;

/** One command's counts since the start, or since the last reset. */
public final class CommandStats {
    private final Histogram durations = new Histogram();
    private long calls;
    private long totalNanos;
    private long rejectedCalls;
    private long failedCalls;

    public long calls() {
        return calls;
    }

    public long totalNanos() {
        return totalNanos;
    }

    /** Refused before they ran. */
    public long rejectedCalls() {
        return rejectedCalls;
    }

    /** Ran, and answered with an error. */
    public long failedCalls() {
        return failedCalls;
    }

    /** Of the calls made while {@code latency-tracking} was on. */
    public Histogram durations() {
        return durations;
    }

    public void reset() {
        durations.clear();
        calls = 0;
        totalNanos = 0;
        rejectedCalls = 0;
        failedCalls = 0;
    }

    void countCall(long nanos) {
        calls++;
        totalNanos += nanos;
    }

    public void countRejected() {
        rejectedCalls++;
    }

    public void countFailed() {
        failedCalls++;
    }
}
