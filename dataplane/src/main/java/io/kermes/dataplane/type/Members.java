package io.kermes.dataplane.type;

import io.kermes.dataplane.memory.Slice;
import java.util.function.Consumer;

/**
 * A value whose elements have unique names: a set, a hash or a sorted set. An element is a view, good until the next is
 * given, and a visitor must not change the value.
 */
public interface Members<E> {
    long size();

    Slice nameOf(E element);

    /** Any element, with equal chances. There must be one. */
    E random();

    /** As {@link HashIndex#scan}. A small value gives all its elements at once, whatever the cursor. */
    long scan(long cursor, Consumer<E> visitor);

    /** Visits each element once. */
    default void forEach(Consumer<E> visitor) {
        Scans.toEnd(cursor -> scan(cursor, visitor));
    }
}
