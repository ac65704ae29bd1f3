package io.kermes.dataplane.command.blocking;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.MultiPop;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.type.ValueType;

/**
 * What a command waits for: that one of {@code keyCount} keys, from word {@code firstKey} on, holds the type.
 *
 * @param timeoutMs {@link #FOREVER} for none
 * @param wakesOnLoss whether it is tried again when its key is deleted or changes type, so that it can fail
 */
public record Wait(int firstKey, int keyCount, ValueType type, long timeoutMs, boolean wakesOnLoss) {
    static final long FOREVER = 0;

    public Wait(int firstKey, int keyCount, ValueType type, long timeoutMs) {
        this(firstKey, keyCount, type, timeoutMs, false);
    }

    public static Wait forPop(MultiPop<?> pop, ValueType type, long timeoutMs) {
        return new Wait(pop.firstKey(), pop.keyCount(), type, timeoutMs);
    }

    /** Only the time ends it. */
    public static Wait forNoKey(long timeoutMs) {
        return new Wait(0, 0, ValueType.STRING, timeoutMs);
    }

    /** Reads a time-out given in seconds, which may have a fraction, as milliseconds. */
    public static long secondsArg(Call call, int index) {
        double seconds = Doubles.parse(call.arg(index));
        if (Double.isNaN(seconds)) {
            throw CommandError.of("timeout is not a float or out of range");
        }
        return checked(call, (long) Math.ceil(seconds * 1000));
    }

    public static long millisecondsArg(Call call, int index) {
        return checked(
                call, call.longArg(index, Long.MIN_VALUE, Long.MAX_VALUE, "timeout is not an integer or out of range"));
    }

    private static long checked(Call call, long timeoutMs) {
        if (timeoutMs < 0) {
            throw CommandError.of("timeout is negative");
        }
        if (timeoutMs > Long.MAX_VALUE - call.nowMs()) {
            throw CommandError.of("timeout is out of range");
        }
        return timeoutMs;
    }
}
