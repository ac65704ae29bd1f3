package io.kermes.dataplane.command.sort;

import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.hash.HashValue;
import org.jspecify.annotations.Nullable;

/** A pattern of BY or GET: a key name in which {@code *} stands for the element, and then perhaps {@code ->field}. */
record KeyPattern(String text) {
    private static final String ELEMENT_ITSELF = "#";
    private static final String ARROW = "->";

    boolean namesKeys() {
        return text.contains("*");
    }

    /** Null if there is no such string or field. The scratch holds the names, and is reset. */
    @Nullable
    Slice lookUp(Database database, Slice element, Scratch names) {
        if (text.equals(ELEMENT_ITSELF)) {
            return element;
        }
        int star = text.indexOf('*');
        if (star < 0) {
            return null;
        }
        int arrow = text.indexOf(ARROW, star + 1);
        boolean hasField = arrow >= 0 && arrow + ARROW.length() < text.length();
        names.reset();
        Slice suffix = names.of(text.substring(star + 1, hasField ? arrow : text.length()));
        Slice key = names.allocate(star + element.length() + suffix.length());
        key.write(0, names.of(text.substring(0, star)));
        key.write(star, element);
        key.write(star + element.length(), suffix);
        Entry entry = database.read(key);
        if (entry == null || entry.type() != (hasField ? ValueType.HASH : ValueType.STRING)) {
            return null;
        }
        return hasField
                ? ((HashValue) entry.aggregate()).get(names.of(text.substring(arrow + ARROW.length())))
                : entry.string();
    }
}
