package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.keyspace.AccessClock;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;

/** The words of RESTORE that follow the payload. */
record RestoreOptions(boolean replaces, boolean isAbsolute, long idleSeconds, int frequency) {
    static final int FIRST_WORD = 4;
    private static final int MAX_FREQUENCY = 255;

    static RestoreOptions parse(Call call) {
        boolean replaces = false;
        boolean isAbsolute = false;
        long idleSeconds = AccessClock.UNSTATED;
        long frequency = AccessClock.UNSTATED;
        for (int index = FIRST_WORD; index < call.argCount(); index++) {
            Slice word = call.arg(index);
            if (word.is("replace")) {
                replaces = true;
            } else if (word.is("absttl")) {
                isAbsolute = true;
            } else if (word.is("idletime") && frequency == AccessClock.UNSTATED) {
                idleSeconds = upTo(Long.MAX_VALUE, call.optionArg(++index), "Invalid IDLETIME value, must be >= 0");
            } else if (word.is("freq") && idleSeconds == AccessClock.UNSTATED) {
                frequency = upTo(MAX_FREQUENCY, call.optionArg(++index), "Invalid FREQ value, must be >= 0 and <= 255");
            } else {
                throw CommandError.syntax();
            }
        }
        return new RestoreOptions(replaces, isAbsolute, idleSeconds, (int) frequency);
    }

    /** Unix time, or {@link Entry#NEVER}. */
    long expiresAtMs(Slice ttl, long nowMs) {
        long ttlMs = upTo(Long.MAX_VALUE, ttl, "Invalid TTL value, must be >= 0");
        if (!isAbsolute && ttlMs > Long.MAX_VALUE - nowMs) {
            throw CommandError.of("invalid expire time in 'restore' command");
        }
        return ttlMs == 0 ? Entry.NEVER : isAbsolute ? ttlMs : nowMs + ttlMs;
    }

    private static long upTo(long max, Slice word, String error) {
        long value = Call.toLong(word);
        if (value < 0 || value > max) {
            throw CommandError.of(error);
        }
        return value;
    }
}
