package io.kermes.e2e.harness;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.util.ArrayList;
import java.util.regex.Pattern;

/** Parses RESP2 and RESP3 strictly, so that a server's framing mistake fails the test that caused it. */
final class ReplyReader {
    private static final Pattern SIZE = Pattern.compile("0|[1-9][0-9]{0,8}");

    private final InputStream in;

    ReplyReader(InputStream in) {
        this.in = in;
    }

    Reply read() throws IOException {
        int marker = readByte();
        String line = readLine();
        return switch (marker) {
            case '+' -> Reply.status(line);
            case '-' -> Reply.error(line);
            case ':' -> Reply.scalar(ReplyType.INTEGER, line);
            case '#' -> Reply.scalar(ReplyType.BOOLEAN, line);
            case ',' -> Reply.scalar(ReplyType.DOUBLE, line);
            case '(' -> Reply.scalar(ReplyType.BIG_NUMBER, line);
            case '_' -> Reply.scalar(ReplyType.NULL, line);
            case '$' -> line.equals("-1") ? Reply.NULL_BULK : readBlob(ReplyType.BULK, size(line));
            case '!' -> readBlob(ReplyType.BULK_ERROR, size(line));
            case '=' -> readBlob(ReplyType.VERBATIM, size(line));
            case '*' -> line.equals("-1") ? Reply.NULL_ARRAY : readItems(ReplyType.ARRAY, size(line));
            case '~' -> readItems(ReplyType.SET, size(line));
            case '>' -> readItems(ReplyType.PUSH, size(line));
            case '%' -> readItems(ReplyType.MAP, 2 * size(line));
            case '|' -> readItems(ReplyType.ATTRIBUTE, 2 * size(line));
            default -> throw new ProtocolException("Not a reply: " + Bytes.quote((char) marker + line));
        };
    }

    private Reply readBlob(ReplyType type, int length) throws IOException {
        String text = Bytes.asString(in.readNBytes(length));
        if (!readLine().isEmpty()) {
            throw new ProtocolException("No CRLF after the " + length + " bytes of " + Bytes.quote(text));
        }
        return Reply.scalar(type, text);
    }

    private Reply readItems(ReplyType type, int count) throws IOException {
        var items = new ArrayList<Reply>();
        while (items.size() < count) {
            items.add(read());
        }
        return Reply.aggregate(type, items);
    }

    private String readLine() throws IOException {
        var line = new StringBuilder();
        for (int c = readByte(); c != '\r'; c = readByte()) {
            line.append((char) c);
        }
        if (readByte() != '\n' || line.indexOf("\n") >= 0) {
            throw new ProtocolException("A lone CR or LF in the line " + Bytes.quote(line.toString()));
        }
        return line.toString();
    }

    private int readByte() throws IOException {
        int c = in.read();
        if (c < 0) {
            throw new EOFException("The server closed the connection");
        }
        return c;
    }

    private static int size(String line) throws ProtocolException {
        if (!SIZE.matcher(line).matches()) {
            throw new ProtocolException("Not a length: " + Bytes.quote(line));
        }
        return Integer.parseInt(line);
    }
}
