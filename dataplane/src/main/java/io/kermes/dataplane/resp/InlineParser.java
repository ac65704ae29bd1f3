package io.kermes.dataplane.resp;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.LineSplitter;
import io.kermes.dataplane.memory.Buffer;

/** Requests typed as a line of words, with quotes and escapes. */
final class InlineParser {
    private InlineParser() {}

    static int parse(Buffer input, int start, Arguments arguments) throws ProtocolException {
        int available = (int) input.size() - start;
        int length = input.slice(start, available).indexOf('\n', 0);
        if (length < 0) {
            if (available > RequestLimits.MAX_LINE_BYTES) {
                throw new ProtocolException("too big inline request");
            }
            return RequestParser.INCOMPLETE;
        }
        split(new LineSplitter(input.slice(start, length)), arguments.startOwned(length), arguments);
        return start + length + 1;
    }

    private static void split(LineSplitter line, Buffer words, Arguments arguments) throws ProtocolException {
        try {
            while (line.skipToWord()) {
                int offset = (int) words.size();
                line.readWord(words::putByte);
                arguments.add(offset, (int) words.size() - offset);
            }
        } catch (ConfigException _) {
            throw new ProtocolException("unbalanced quotes in request");
        }
    }
}
