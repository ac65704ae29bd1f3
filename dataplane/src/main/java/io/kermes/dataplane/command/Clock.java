package io.kermes.dataplane.command;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;

/** The time, as an argument, so that a simulation can supply its own. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public long unixMs() {
            return System.currentTimeMillis();
        }

        @Override
        public long unixMicros() {
            return ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
        }

        @Override
        public long monotonicNanos() {
            return System.nanoTime();
        }
    };

    long unixMs();

    default long unixMicros() {
        return TimeUnit.MILLISECONDS.toMicros(unixMs());
    }

    long monotonicNanos();

    /** Milliseconds since 1970, from a clock that starts now and never steps. */
    default LongSupplier steadyMs() {
        long startMs = unixMs();
        long startNanos = monotonicNanos();
        return () -> startMs + TimeUnit.NANOSECONDS.toMillis(monotonicNanos() - startNanos);
    }
}
