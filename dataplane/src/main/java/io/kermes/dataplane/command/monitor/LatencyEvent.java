package io.kermes.dataplane.command.monitor;

import io.kermes.dataplane.config.Values;

/** The kinds of work that can hold the data thread up. */
public enum LatencyEvent {
    COMMAND("SLOWLOG GET names the commands. Prefer those that take a count or a cursor."),
    FAST_COMMAND("These commands do little, so the process was probably kept off the CPU. Check its CPU limit."),
    EXPIRE_CYCLE("Deleting expired keys works in short slices, so the process was probably kept off the CPU."),
    EVICTION_CYCLE("Much had to be evicted at once. Write smaller values, or raise maxmemory."),
    HOUSEKEEPING_CYCLE("Freeing and compacting work in short slices, so the process was probably kept off the CPU.");

    private final String advice;

    LatencyEvent(String advice) {
        this.advice = advice;
    }

    String label() {
        return Values.nameOf(this);
    }

    String advice() {
        return advice;
    }
}
