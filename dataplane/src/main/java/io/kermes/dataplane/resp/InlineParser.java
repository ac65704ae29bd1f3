package io.kermes.dataplane.resp;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import java.util.HexFormat;

/** Requests typed as a line of words, with quotes and escapes. */
final class InlineParser {
    private final Slice line;
    private final Buffer words;
    private int position;

    private InlineParser(Slice line, Buffer words) {
        this.line = line;
        this.words = words;
    }

    static int parse(Buffer input, int start, Arguments arguments) throws ProtocolException {
        int available = (int) input.size() - start;
        int length = input.slice(start, available).indexOf('\n', 0);
        if (length < 0) {
            if (available > RequestLimits.MAX_LINE_BYTES) {
                throw new ProtocolException("too big inline request");
            }
            return RequestParser.INCOMPLETE;
        }
        new InlineParser(input.slice(start, length), arguments.startOwned(length)).split(arguments);
        return start + length + 1;
    }

    private void split(Arguments arguments) throws ProtocolException {
        while (position < line.length()) {
            if (isSpace(line.byteAt(position))) {
                position++;
            } else {
                int offset = (int) words.size();
                readWord();
                arguments.add(offset, (int) words.size() - offset);
            }
        }
    }

    private void readWord() throws ProtocolException {
        while (position < line.length()) {
            int next = line.byteAt(position++);
            switch (next) {
                case ' ', '\t', '\r' -> {
                    return;
                }
                case '"', '\'' -> {
                    readQuoted(next);
                    return;
                }
                default -> words.putByte(next);
            }
        }
    }

    private void readQuoted(int quote) throws ProtocolException {
        while (position < line.length()) {
            int next = line.byteAt(position++);
            if (next == quote) {
                if (position == line.length() || isSpace(line.byteAt(position))) {
                    return;
                }
                break;
            }
            boolean escape =
                    next == '\\' && position < line.length() && (quote == '"' || line.byteAt(position) == quote);
            words.putByte(escape ? readEscape() : next);
        }
        throw new ProtocolException("unbalanced quotes in request");
    }

    private int readEscape() {
        int code = line.byteAt(position++);
        if (code == 'x' && isHexDigitAt(position) && isHexDigitAt(position + 1)) {
            position += 2;
            return HexFormat.fromHexDigits(line, position - 2, position);
        }
        return switch (code) {
            case 'n' -> '\n';
            case 'r' -> '\r';
            case 't' -> '\t';
            case 'b' -> '\b';
            case 'a' -> 7;
            default -> code;
        };
    }

    private boolean isHexDigitAt(int index) {
        return index < line.length() && HexFormat.isHexDigit(line.byteAt(index));
    }

    private static boolean isSpace(int value) {
        return value == ' ' || (value >= '\t' && value <= '\r');
    }
}
