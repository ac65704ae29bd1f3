package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Members;
import io.kermes.dataplane.type.ValueType;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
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

    /** Reads one option at {@code index}, and returns the index after it. */
    public int parseOption(Call call, int index) {
        Slice option = call.arg(index);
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

    /** Counts an element as seen, and returns whether the client wants it. */
    public boolean accepts(Slice name) {
        seen++;
        return pattern == null || Glob.matches(pattern, name);
    }

    public boolean accepts(ValueType type) {
        return typeName == null || typeName.is(type.typeName());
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

    /** The whole reply of SSCAN and its kin. The value is null if its key is missing. */
    public <E> void reply(Call call, @Nullable Members<E> members, int wordsPerElement, Consumer<E> writer) {
        long mark = call.reply().mark();
        long next = members == null
                ? 0
                : run(at -> members.scan(at, element -> {
                    if (accepts(members.nameOf(element))) {
                        writer.accept(element);
                        written += wordsPerElement;
                    }
                }));
        finishReply(call.reply(), mark, next, written);
    }
}
