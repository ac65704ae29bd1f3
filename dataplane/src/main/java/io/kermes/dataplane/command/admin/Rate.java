package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.command.Clock;
import java.util.function.LongSupplier;

/** How fast a count grew between the last two samples. */
public final class Rate {
    private static final double NANOS_PER_SECOND = 1e9;

    private final LongSupplier count;
    private final Clock clock;
    private long lastCount;
    private long lastNanos;
    private double perSecond;

    private Rate(LongSupplier count, Clock clock) {
        this.count = count;
        this.clock = clock;
        this.lastNanos = clock.monotonicNanos();
    }

    /** The count starts at zero, and returns there when the statistics are reset. */
    public static Rate of(LongSupplier count, Info info, Clock clock) {
        Rate rate = new Rate(count, clock);
        info.onSample(rate::sample);
        info.onReset(rate::reset);
        return rate;
    }

    public double perSecond() {
        return perSecond;
    }

    private void sample() {
        long newCount = count.getAsLong();
        long nowNanos = clock.monotonicNanos();
        perSecond = (newCount - lastCount) * NANOS_PER_SECOND / Math.max(nowNanos - lastNanos, 1);
        lastCount = newCount;
        lastNanos = nowNanos;
    }

    private void reset() {
        lastCount = 0;
        perSecond = 0;
    }
}
