package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import java.util.function.Function;

/** The words that LMPOP, ZMPOP and their blocking forms share: {@code numkeys key [key ...] end [COUNT count]}. */
public record MultiPop<E>(int firstKey, int keyCount, E end, long count) {
    public static <E> MultiPop<E> parse(Call call, int keyCountIndex, Function<Slice, E> endParser) {
        long keyCount = call.longArg(keyCountIndex, 1, Long.MAX_VALUE, "numkeys should be greater than 0");
        if (keyCount >= call.argCount() - keyCountIndex - 1L) {
            throw CommandError.syntax();
        }
        int endIndex = keyCountIndex + 1 + (int) keyCount;
        E end = endParser.apply(call.arg(endIndex));
        int next = endIndex + 1;
        long count = 1;
        if (next + 1 < call.argCount() && call.arg(next).is("count")) {
            count = call.longArg(next + 1, 1, Long.MAX_VALUE, "count should be greater than 0");
            next += 2;
        }
        if (next < call.argCount()) {
            throw CommandError.syntax();
        }
        return new MultiPop<>(keyCountIndex + 1, (int) keyCount, end, count);
    }

    /** Takes {@code count} elements from a value that has that many, and replies. */
    @FunctionalInterface
    public interface Pop<V> {
        void from(Slice key, V value, long count);
    }

    /** Pops from the first key that exists, and returns whether one did. */
    public <V extends Aggregate> boolean popFirst(Call call, Class<V> view, Pop<V> pop) {
        for (int index = firstKey; index < firstKey + keyCount; index++) {
            V value = Aggregates.edit(call, call.arg(index), view);
            if (value != null) {
                pop.from(call.arg(index), value, Math.min(count, value.size()));
                return true;
            }
        }
        return false;
    }
}
