package io.kermes.dataplane.replication;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import org.jspecify.annotations.Nullable;

/** Finds an error in a RESP2 reply, also where an array holds it, as EXEC's and BF.MADD's can. */
final class ReplyErrors {
    private static final int LINE_END_BYTES = 2;

    private ReplyErrors() {}

    /** The buffer holds one whole reply, or nothing. */
    static @Nullable Slice first(Buffer reply) {
        if (reply.size() == 0 || (reply.byteAt(0) != '-' && reply.byteAt(0) != '*')) {
            return null;
        }
        for (long start = 0; start < reply.size(); ) {
            long end = start;
            while (reply.byteAt(end) != '\r') {
                end++;
            }
            if (reply.byteAt(start) == '-') {
                return reply.slice(start, (int) (end - start));
            }
            boolean hasBody = reply.byteAt(start) == '$' && reply.byteAt(start + 1) != '-';
            start = end + LINE_END_BYTES + (hasBody ? number(reply, start + 1, end) + LINE_END_BYTES : 0);
        }
        return null;
    }

    private static long number(Buffer reply, long start, long end) {
        long value = 0;
        for (long offset = start; offset < end; offset++) {
            value = value * 10 + reply.byteAt(offset) - '0';
        }
        return value;
    }
}
