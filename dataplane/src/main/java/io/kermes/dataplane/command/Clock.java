package io.kermes.dataplane.command;

/** The time, as an argument, so that a simulation can supply its own. */
public interface Clock {
    Clock SYSTEM = new Clock() {
        @Override
        public long unixMs() {
            return System.currentTimeMillis();
        }

        @Override
        public long monotonicNanos() {
            return System.nanoTime();
        }
    };

    long unixMs();

    long monotonicNanos();
}
