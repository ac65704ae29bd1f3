package io.kermes.dataplane.command;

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
        for (int index = words.count() - 2; index >= at; index--) {
            if (words.get(index).is(after)) {
                return index + 1;
            }
        }
        return words.count();
    }

    private int afterKeyword(Arguments words) {
        int index = at;
        while (index < words.count() && !words.get(index).is(after)) {
            index++;
        }
        return index + 1;
    }
}
