package io.kermes.dataplane.proxy.session;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.ProtocolException;
import io.kermes.dataplane.resp.RequestLimits;
import io.kermes.dataplane.resp.RequestParser;
import io.kermes.dataplane.resp.RespWriter;

/** What a client has sent. A command stays here until it is answered, since it may have to be sent again. */
final class Inbox {
    private static final int KEPT_BUFFER_BYTES = 256 * 1024;

    final Arguments words = new Arguments();

    final Buffer buffer = new Buffer();
    private final RequestParser parser = new RequestParser(buffer);
    private final Slice view = new Slice();

    private long discardedBytes;
    private int start;
    private int end;

    long sizeBytes() {
        return buffer.size();
    }

    /** Makes the first command that has not been taken the current one. Returns whether all of it has come. */
    boolean parse(RequestLimits limits) throws ProtocolException {
        end = parser.parse(start, words, limits);
        return end != RequestParser.INCOMPLETE;
    }

    void take() {
        start = end;
    }

    /** Where the current command starts, counting all that the client has ever sent. */
    long position() {
        return discardedBytes + start;
    }

    int length() {
        return end - start;
    }

    boolean isInline() {
        return buffer.byteAt(start) != '*';
    }

    void copyTo(Buffer out, long position, int length) {
        out.put(buffer.slice(position - discardedBytes, length, view));
    }

    /** Appends the current command, in the form that servers expect. */
    void encodeTo(Buffer out) {
        RespWriter writer = new RespWriter(out);
        writer.array(words.count());
        for (int index = 0; index < words.count(); index++) {
            writer.bulk(words.get(index));
        }
    }

    /** It waits until more goes than stays, so that no byte is moved many times. */
    void discardBefore(long position) {
        int bytes = (int) (position - discardedBytes);
        if (bytes > 0 && bytes >= buffer.size() - bytes) {
            parser.discard(bytes);
            discardedBytes = position;
            start -= bytes;
            if (buffer.size() == 0) {
                buffer.reset(KEPT_BUFFER_BYTES);
            }
        }
    }

    void close() {
        buffer.close();
        words.close();
    }
}
