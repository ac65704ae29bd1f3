package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import org.jspecify.annotations.Nullable;

/** Hears what happens to keys, in the middle of the work that does it. It must change no data, nor keep a slice. */
@FunctionalInterface
public interface KeyListener {
    void keyChanged(Database database, Slice key, EventClass eventClass, String event);

    /** Comes before {@link #keyChanged} for a key that was not there. */
    default void keyAdded(Database database, Slice key) {}

    /** A read found nothing. */
    default void keyMissed(Database database, Slice key) {}

    /** The database is about to be flushed, to lose a slot, or to get the content of the {@code successor}. */
    default void replacing(Database database, @Nullable Database successor) {}
}
