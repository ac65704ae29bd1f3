package io.kermes.dataplane.resp;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import org.jspecify.annotations.Nullable;

/**
 * Finds requests in one connection's input, which is under 2 GB. It copies nothing, and changes no byte, so a request
 * that has to wait can be parsed again.
 *
 * <p>When a request is incomplete the parser remembers how far it got, and later only skips on from there. So one that
 * arrives in many pieces is read twice in all, not once a piece.
 */
public final class RequestParser {
    public static final int INCOMPLETE = -1;

    private static final long NOT_A_NUMBER = Long.MIN_VALUE;
    private static final int CRLF_BYTES = 2;

    private final Buffer input;
    private final Slice window = new Slice();
    private int position;

    // Where the incomplete request, if any, starts and how far it has been read.
    private int stalledStart = -1;
    private int stalledAfterBytes;
    private int stalledWordsLeft;

    public RequestParser(Buffer input) {
        this.input = input;
    }

    /**
     * Parses the request at {@code start}, and returns the offset after it or {@link #INCOMPLETE}. A blank request has
     * no words.
     */
    public int parse(int start, Arguments arguments, RequestLimits limits) throws ProtocolException {
        if (start == input.size()) {
            return INCOMPLETE;
        }
        if (input.byteAt(start) != '*') {
            return InlineParser.parse(input, start, arguments);
        }
        if (start == stalledStart) {
            position = start + stalledAfterBytes;
            if (!readWords(start, stalledWordsLeft, null, limits)) {
                return INCOMPLETE;
            }
            stalledStart = -1;
        }
        position = start;
        long count = readNumberLine("too big mbulk count string");
        if (position == start) {
            return INCOMPLETE;
        }
        checkWordCount(count, limits);
        arguments.start(input);
        return readWords(start, (int) Math.max(count, 0), arguments, limits) ? position : INCOMPLETE;
    }

    /** Drops parsed requests from the input. Offsets then count from what was {@code bytes}. */
    public void discard(int bytes) {
        input.discardFront(bytes);
        stalledStart = Math.max(stalledStart - bytes, -1);
    }

    private boolean readWords(int start, int count, @Nullable Arguments arguments, RequestLimits limits)
            throws ProtocolException {
        for (int left = count; left > 0; left--) {
            int wordStart = position;
            int length = readBulkLength(limits);
            if (length == INCOMPLETE || (long) position + length + CRLF_BYTES > input.size()) {
                stalledStart = start;
                stalledAfterBytes = wordStart - start;
                stalledWordsLeft = left;
                return false;
            }
            if (arguments != null) {
                arguments.add(position, length);
            }
            position += length + CRLF_BYTES;
        }
        return true;
    }

    private int readBulkLength(RequestLimits limits) throws ProtocolException {
        int start = position;
        if (start == input.size()) {
            return INCOMPLETE;
        }
        long length = readNumberLine("too big bulk count string");
        if (position == start) {
            return INCOMPLETE;
        }
        int marker = input.byteAt(start);
        if (marker != '$') {
            throw new ProtocolException("expected '$', got '" + (char) marker + "'");
        }
        if (length < 0 || length > limits.maxBulkBytes()) {
            throw new ProtocolException("invalid bulk length");
        }
        if (length > RequestLimits.MAX_UNAUTHENTICATED_BULK_BYTES && !limits.authenticated()) {
            throw new ProtocolException("unauthenticated bulk length");
        }
        return (int) length;
    }

    private static void checkWordCount(long count, RequestLimits limits) throws ProtocolException {
        if (count == NOT_A_NUMBER || count > Integer.MAX_VALUE) {
            throw new ProtocolException("invalid multibulk length");
        }
        if (count > RequestLimits.MAX_UNAUTHENTICATED_WORDS && !limits.authenticated()) {
            throw new ProtocolException("unauthenticated multibulk length");
        }
    }

    /** Reads a marker, a number and a line end. If they are not all there, the position stays. */
    private long readNumberLine(String tooLong) throws ProtocolException {
        // Nearly every length has one or two digits, and is decided by one load.
        long word = input.wordAt(position);
        long available = input.size() - position;
        int first = (int) (word >>> 8 & 0xFF) - '0';
        int second = (int) (word >>> 16 & 0xFF) - '0';
        if (first >= 1 && first <= 9) {
            if (second == '\r' - '0' && available >= 4) {
                position += 4;
                return first;
            }
            if (second >= 0 && second <= 9 && (word >>> 24 & 0xFF) == '\r' && available >= 5) {
                position += 5;
                return first * 10L + second;
            }
        }
        return readLongNumberLine(tooLong);
    }

    private long readLongNumberLine(String tooLong) throws ProtocolException {
        int available = (int) input.size() - position;
        Slice line = input.slice(position, Math.min(available, RequestLimits.MAX_LINE_BYTES + CRLF_BYTES), window);
        int end = line.indexOf('\r', 0);
        if (end < 0 && available > RequestLimits.MAX_LINE_BYTES) {
            throw new ProtocolException(tooLong);
        }
        if (end < 0 || end + CRLF_BYTES > available) {
            return NOT_A_NUMBER;
        }
        Slice digits = input.slice(position + 1L, Math.max(end - 1, 0), window);
        position += end + CRLF_BYTES;
        return Integers.parse(digits, NOT_A_NUMBER);
    }
}
