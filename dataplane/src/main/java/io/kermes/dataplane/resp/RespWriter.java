package io.kermes.dataplane.resp;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Digits;
import io.kermes.dataplane.memory.Slice;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Appends RESP values to a buffer. Callers say what a value is, and the writer picks its form in the protocol version
 * that the peer speaks. Strings are bytes, one a character.
 */
public final class RespWriter {
    private static final long CRLF = '\r' | '\n' << 8;
    private static final long OK = '+' | 'O' << 8 | 'K' << 16 | CRLF << 24;

    private final Buffer out;
    private boolean resp3;

    public RespWriter(Buffer out) {
        this.out = out;
    }

    public Buffer buffer() {
        return out;
    }

    public boolean isResp3() {
        return resp3;
    }

    public void useResp3(boolean wanted) {
        resp3 = wanted;
    }

    public void ok() {
        out.putWord(OK, 5);
    }

    public void status(String text) {
        line('+', text);
    }

    /** The text starts with its code, such as {@code ERR}. */
    public void error(String text) {
        line('-', text);
    }

    public void integer(long value) {
        header(':', value);
    }

    /** 1 or 0, in either version. */
    public void integer(boolean value) {
        header(':', value ? 1 : 0);
    }

    public void bulk(Slice value) {
        header('$', value.length());
        out.put(value);
        endLine();
    }

    /** The start of a bulk string, for a caller that supplies its bytes and the line end. */
    public void bulkHeader(int length) {
        header('$', length);
    }

    public void bulk(String value) {
        header('$', value.length());
        out.put(value);
        endLine();
    }

    /** In decimal. */
    public void bulk(long value) {
        header('$', Digits.count(value));
        out.putDecimal(value);
        endLine();
    }

    /** As an array. */
    public void bulks(List<String> values) {
        array(values.size());
        values.forEach(this::bulk);
    }

    public void bulkOrNil(@Nullable Slice value) {
        if (value == null) {
            nil();
        } else {
            bulk(value);
        }
    }

    /** A bulk string in RESP2. */
    public void floating(double value) {
        if (Doubles.isInteger(value)) {
            if (resp3) {
                header(',', (long) value);
            } else {
                bulk((long) value);
            }
        } else {
            floating(Doubles.format(value));
        }
    }

    /** For a number that is already text. */
    public void floating(String digits) {
        if (resp3) {
            line(',', digits);
        } else {
            bulk(digits);
        }
    }

    /** 1 or 0 in RESP2. */
    public void bool(boolean value) {
        if (resp3) {
            out.put(value ? "#t\r\n" : "#f\r\n");
        } else {
            integer(value);
        }
    }

    /** A bulk string in RESP2. */
    public void bigNumber(String digits) {
        if (resp3) {
            line('(', digits);
        } else {
            bulk(digits);
        }
    }

    /** Text for people, which a RESP3 client prints as it is. */
    public void verbatim(String text) {
        if (resp3) {
            header('=', text.length() + 4L);
            out.put("txt:");
            out.put(text);
            endLine();
        } else {
            bulk(text);
        }
    }

    /** The format is three bytes, such as {@code txt}. */
    public void verbatim(String format, Slice text) {
        if (resp3) {
            header('=', text.length() + 4L);
            out.put(format + ":");
            out.put(text);
            endLine();
        } else {
            bulk(text);
        }
    }

    public void nil() {
        out.put(resp3 ? "_\r\n" : "$-1\r\n");
    }

    /** In RESP2, nil has a form for where a string would stand, and one for where an array would. */
    public void nil(boolean forArray) {
        if (forArray) {
            nilArray();
        } else {
            nil();
        }
    }

    public void nilArray() {
        out.put(resp3 ? "_\r\n" : "*-1\r\n");
    }

    public void array(long count) {
        header('*', count);
    }

    public void set(long count) {
        header(resp3 ? '~' : '*', count);
    }

    /** A message that answers no request. */
    public void push(long count) {
        header(resp3 ? '>' : '*', count);
    }

    public void map(long pairs) {
        header(resp3 ? '%' : '*', resp3 ? pairs : 2 * pairs);
    }

    /** A map of facts about the reply that follows it. RESP2 has no form for it. */
    public void attributes(long pairs) {
        header('|', pairs);
    }

    /** A map's key. Its value is to be written next. */
    public RespWriter field(String name) {
        bulk(name);
        return this;
    }

    /** Starts an aggregate whose size is not known yet. Pass the result to {@link #arrayAt} or its kin. */
    public long mark() {
        return out.size();
    }

    public void arrayAt(long mark, long count) {
        long end = out.size();
        array(count);
        moveHeader(end, mark);
    }

    /** Gives its count to an array that was begun at the mark as an empty one. Under ten, that moves nothing. */
    public void recount(long mark, int count) {
        out.setByte(mark + 1, '0' + count % 10);
        if (count >= 10) {
            long end = out.size();
            out.putDecimal(count / 10);
            moveHeader(end, mark + 1);
        }
    }

    public void mapAt(long mark, long pairs) {
        long end = out.size();
        map(pairs);
        moveHeader(end, mark);
    }

    /** Makes a bulk string of the bytes that were put in the buffer since the mark. */
    public void bulkAt(long mark) {
        long end = out.size();
        header('$', end - mark);
        moveHeader(end, mark);
        endLine();
    }

    private void moveHeader(long from, long to) {
        out.moveTailTo(to, (int) (out.size() - from));
    }

    private void header(char marker, long value) {
        if (value >= 0 && value < 10) {
            out.putWord(marker | ('0' + value) << 8 | CRLF << 16, 4);
        } else if (value >= 10 && value < 100) {
            out.putWord(marker | ('0' + value / 10) << 8 | ('0' + value % 10) << 16 | CRLF << 24, 5);
        } else {
            out.putByte(marker);
            out.putDecimal(value);
            endLine();
        }
    }

    /** A line break in the text would end the value early, and let the rest pass for another reply. */
    private void line(char marker, String text) {
        out.putByte(marker);
        out.put(text.replace('\r', ' ').replace('\n', ' '));
        endLine();
    }

    public void endLine() {
        out.putWord(CRLF, 2);
    }
}
