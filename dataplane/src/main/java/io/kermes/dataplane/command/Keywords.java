package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Slice;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** Options that are the constants of an enum. */
public final class Keywords {
    private Keywords() {}

    /** The constant that the word names, in any letter case. */
    public static <E extends Enum<E>> Optional<E> find(Class<E> keywords, Slice word) {
        for (E keyword : keywords.getEnumConstants()) {
            if (word.length() == keyword.name().length()
                    && word.is(keyword.name().toLowerCase(Locale.ROOT))) {
                return Optional.of(keyword);
            }
        }
        return Optional.empty();
    }

    /** Adds the keywords that stand from {@code start} on, and returns the index of the first other word. */
    public static <E extends Enum<E>> int collect(Call call, int start, Class<E> keywords, Set<E> found) {
        int index = start;
        for (; index < call.argCount(); index++) {
            Optional<E> keyword = find(keywords, call.arg(index));
            if (keyword.isEmpty()) {
                break;
            }
            found.add(keyword.get());
        }
        return index;
    }
}
