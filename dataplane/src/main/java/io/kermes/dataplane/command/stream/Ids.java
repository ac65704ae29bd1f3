package io.kermes.dataplane.command.stream;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.stream.IdRange;
import io.kermes.dataplane.type.stream.StreamId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ids as commands give them: {@code ms-sequence}, or just {@code ms}. */
final class Ids {
    private static final int MAX_LENGTH = 127;
    private static final long HIGHEST_SEQUENCE = -1;

    private Ids() {}

    static StreamId parse(Slice word) {
        return parse(word, 0);
    }

    /** Null if the word is no id. */
    static @Nullable StreamId tryParse(Slice word) {
        return tryParse(word, 0);
    }

    /** Every word from this one on, so that a bad one is found before anything changes. */
    static List<StreamId> parseAll(Call call, int first) {
        HeapBudget.requireRoomForWords(call);
        return call.argsFrom(first).map(Ids::parse).toList();
    }

    /** Takes {@code -} and {@code +} too, for the lowest and the highest id. */
    static StreamId parseBound(Slice word) {
        return parseBound(word, 0);
    }

    /** Either end may be left out of the range with a {@code (} before it. */
    static IdRange parseRange(Slice start, Slice end) {
        return new IdRange(parseStart(start), parseEnd(end));
    }

    static StreamId parseStart(Slice word) {
        return isExclusive(word)
                ? inInterval(parse(word.subSequence(1, word.length())).next(), "start")
                : parseBound(word);
    }

    private static StreamId parseEnd(Slice word) {
        return isExclusive(word)
                ? inInterval(
                        parse(word.subSequence(1, word.length()), HIGHEST_SEQUENCE)
                                .previous(),
                        "end")
                : parseBound(word, HIGHEST_SEQUENCE);
    }

    private static boolean isExclusive(Slice word) {
        return word.length() > 1 && word.charAt(0) == '(';
    }

    private static StreamId inInterval(@Nullable StreamId id, String end) {
        if (id == null) {
            throw CommandError.of("invalid " + end + " ID for the interval");
        }
        return id;
    }

    private static StreamId parseBound(Slice word, long defaultSequence) {
        return word.is("-") ? StreamId.MIN : word.is("+") ? StreamId.MAX : parse(word, defaultSequence);
    }

    private static StreamId parse(Slice word, long defaultSequence) {
        StreamId id = tryParse(word, defaultSequence);
        if (id == null) {
            throw CommandError.of("Invalid stream ID specified as stream command argument");
        }
        return id;
    }

    private static @Nullable StreamId tryParse(Slice word, long defaultSequence) {
        // The first test spares the keywords that follow a run of ids an exception.
        if (word.length() == 0 || word.charAt(0) > '9' || word.length() > MAX_LENGTH) {
            return null;
        }
        int dash = word.indexOf('-', 0);
        try {
            return dash < 0
                    ? new StreamId(number(word, 0, word.length()), defaultSequence)
                    : new StreamId(number(word, 0, dash), number(word, dash + 1, word.length()));
        } catch (NumberFormatException _) {
            return null;
        }
    }

    private static long number(Slice word, int start, int end) {
        return Long.parseUnsignedLong(word, start, end, 10);
    }
}
