package io.kermes.dataplane.command;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;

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
}
