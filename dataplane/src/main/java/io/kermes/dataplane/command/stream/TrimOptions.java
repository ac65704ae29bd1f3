package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.EncodingLimit;
import io.kermes.dataplane.type.EncodingLimits;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.Trim;
import org.jspecify.annotations.Nullable;

/** The options that XADD and XTRIM share. */
final class TrimOptions {
    private static final long NOT_GIVEN = -1;

    /** With no LIMIT, an approximate trim removes up to this many full chunks. */
    private static final long DEFAULT_LIMIT_CHUNKS = 100;

    private static final long MAX_DEFAULT_LIMIT = 1_000_000;
    private static final long UNBOUNDED_CHUNKS_LIMIT = 10_000;

    private boolean hasThreshold;
    private long maxLength = Long.MAX_VALUE;
    private StreamId minId = StreamId.MIN;
    private boolean approximate;
    private long limit = NOT_GIVEN;

    /** Returns the index after the option that stands here, which is the same index if none does. */
    int take(Call call, int index) {
        Slice word = call.arg(index);
        if (index + 1 == call.argCount()) {
            return index;
        }
        if (word.is("limit")) {
            limit = notNegative(call.longArg(index + 1), "LIMIT");
            return index + 2;
        }
        return word.is("maxlen") || word.is("minid") ? takeThreshold(call, index) : index;
    }

    /** Null if no threshold was given. */
    @Nullable
    Trim toTrim(EncodingLimits limits) {
        if (limit > 0 && !hasThreshold) {
            throw CommandError.of("syntax error, LIMIT cannot be used without specifying a trimming strategy");
        }
        if (limit != NOT_GIVEN && !approximate) {
            throw CommandError.of("syntax error, LIMIT cannot be used without the special ~ option");
        }
        long most = approximate && limit == NOT_GIVEN ? defaultLimit(limits) : limit;
        return hasThreshold ? new Trim(maxLength, minId, approximate, most > 0 ? most : Long.MAX_VALUE) : null;
    }

    private int takeThreshold(Call call, int index) {
        if (hasThreshold) {
            throw CommandError.of("syntax error, MAXLEN and MINID options at the same time are not compatible");
        }
        hasThreshold = true;
        Slice next = call.arg(index + 1);
        boolean hasSign = index + 2 < call.argCount() && (next.is("~") || next.is("="));
        approximate = hasSign && next.is("~");
        int threshold = hasSign ? index + 2 : index + 1;
        if (call.arg(index).is("maxlen")) {
            maxLength = notNegative(call.longArg(threshold), "MAXLEN");
        } else {
            minId = Ids.parse(call.arg(threshold));
        }
        return threshold + 1;
    }

    private static long defaultLimit(EncodingLimits limits) {
        long perChunk = Math.min(limits.get(EncodingLimit.STREAM_NODE_MAX_ENTRIES), MAX_DEFAULT_LIMIT);
        return perChunk == 0 ? UNBOUNDED_CHUNKS_LIMIT : Math.min(perChunk * DEFAULT_LIMIT_CHUNKS, MAX_DEFAULT_LIMIT);
    }

    private static long notNegative(long value, String option) {
        if (value < 0) {
            throw CommandError.of("The " + option + " argument must be >= 0.");
        }
        return value;
    }
}
