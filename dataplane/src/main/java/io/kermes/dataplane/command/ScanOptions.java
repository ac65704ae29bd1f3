package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Members;
import io.kermes.dataplane.type.ValueType;
import java.util.function.LongUnaryOperator;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** The cursor and options of SCAN and its kin, and the loop that they share. */
public final class ScanOptions {
    private static final int DEFAULT_COUNT = 10;
    /** Bounds the work of a call that finds little. */
    private static final int MAX_STEPS_PER_WANTED = 10;

    private final long cursor;
    private long count = DEFAULT_COUNT;
    private @Nullable Slice pattern;
    private @Nullable Slice typeName;
    private boolean wantsValues = true;
    private long seen;
    private long written;

    /** The cursor comes first so that a bad one is reported even for a missing key. */
    public ScanOptions(Call call, int cursorIndex) {
        try {
            String text = call.arg(cursorIndex).toString();
            this.cursor =
                    text.isEmpty() ? 0 : text.startsWith("-") ? Long.parseLong(text) : Long.parseUnsignedLong(text);
        } catch (NumberFormatException _) {
            throw CommandError.of("invalid cursor");
        }
    }

    public void parseOptions(Call call, int start) {
        for (int index = start; index < call.argCount(); ) {
            index = parseOption(call, index);
        }
    }

    public boolean wantsValues() {
        return wantsValues;
    }

    /** Counts an element as seen, and returns whether the client wants it. */
    public boolean accepts(Slice name) {
        seen++;
        return pattern == null || Glob.matches(pattern, name);
    }

    public boolean accepts(ValueType type) {
        return typeName == null || typeName.is(type.lowerCaseName());
    }

    /** Takes steps, each from one cursor to the next, until enough is seen. Returns the cursor for the client. */
    public long run(LongUnaryOperator step) {
        long next = cursor;
        long steps = 0;
        do {
            next = step.applyAsLong(next);
        } while (next != 0 && seen < count && ++steps / MAX_STEPS_PER_WANTED < count);
        return next;
    }

    /** Puts the cursor in front of the elements that were written since the mark. */
    public static void finishReply(RespWriter reply, long mark, long nextCursor, long elements) {
        long end = reply.mark();
        reply.array(2);
        reply.bulk(Long.toUnsignedString(nextCursor));
        reply.array(elements);
        reply.buffer().moveTailTo(mark, (int) (reply.mark() - end));
    }

    /**
     * The options and the reply of SSCAN and its kin, whose key may be missing. The writer returns how many words an
     * element took.
     */
    public <E> void reply(Call call, @Nullable Members<E> members, ToIntFunction<E> writer) {
        long mark = call.reply().mark();
        long next = 0;
        if (members != null) {
            parseOptions(call, 3);
            next = run(at -> members.scan(
                    at, element -> written += accepts(members.nameOf(element)) ? writer.applyAsInt(element) : 0));
        }
        finishReply(call.reply(), mark, next, written);
    }

    /** Returns the index after the option. */
    private int parseOption(Call call, int index) {
        Slice option = call.arg(index);
        if (option.is("novalues") && call.command().group() == Group.HASH) {
            wantsValues = false;
            return index + 1;
        }
        Slice value = call.optionArg(index + 1);
        if (option.is("count")) {
            count = Call.toLong(value);
            if (count < 1) {
                throw CommandError.syntax();
            }
        } else if (option.is("match")) {
            pattern = value;
        } else if (option.is("type") && call.command().group() == Group.GENERIC) {
            typeName = value;
        } else {
            throw CommandError.syntax();
        }
        return index + 2;
    }
}
