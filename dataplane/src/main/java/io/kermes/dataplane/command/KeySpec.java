package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.Integers;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A {@link Keys} annotation in a form that is quick to read. */
public record KeySpec(int at, String after, int last, int step, int divisor, boolean counted, Set<Access> access) {
    static KeySpec of(Keys keys) {
        Set<Access> access = Collections.unmodifiableSet(EnumSet.copyOf(List.of(keys.access())));
        return new KeySpec(keys.at(), keys.after(), keys.last(), keys.step(), keys.divisor(), keys.counted(), access);
    }

    /** Whether the keys' places depend on what the words are, and not just on how many. */
    public boolean isMovable() {
        return counted || !after.isEmpty();
    }

    /** Adds nothing if the words do not fit: the command itself will say what is wrong with them. */
    void locate(Arguments words, KeyPositions found) {
        int count = words.count();
        int first = after.isEmpty() ? at : last == 0 ? afterLastKeyword(words) : afterKeyword(words);
        if (first >= count) {
            return;
        }
        long end;
        if (counted) {
            end = Math.clamp(Integers.parse(words.get(first++), 0), 0, count) * (long) step + first;
        } else {
            end = last >= 0 ? first + last + 1 : first + (count - first) / divisor + last + 1;
        }
        if (end <= count) {
            found.add(first, (int) end, this);
        }
    }

    /** A repeated option such as STORE takes its last value, and that is the key which the gates must see. */
    private int afterLastKeyword(Arguments words) {
        int found = words.count();
        for (int index = at; index < words.count() - 1; index = nextOption(words, index)) {
            if (words.get(index).is(after)) {
                found = index + 1;
            }
        }
        return found;
    }

    /** Only options come before such a run, in any order, so one of them may reach across {@code at}. */
    private int afterKeyword(Arguments words) {
        int index = 1;
        while (index < words.count() && !words.get(index).is(after)) {
            index = nextOption(words, index);
        }
        return index + 1;
    }

    /** Steps over values that the client is free to choose: one spelled like the keyword would hide the real key. */
    private static int nextOption(Arguments words, int index) {
        Slice option = words.get(index);
        if (option.is("group")) {
            return index + 3;
        }
        boolean takesName = option.is("by") || option.is("get") || option.is("store") || option.is("storedist");
        return index + (takesName ? 2 : 1);
    }
}
