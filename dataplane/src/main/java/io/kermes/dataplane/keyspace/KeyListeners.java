package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Slice;
import org.jspecify.annotations.Nullable;

/** The keyspace's listeners. Each costs every write a call, so it listens only while it has something to wait for. */
public final class KeyListeners implements KeyListener {
    private KeyListener[] listeners = {};

    KeyListeners() {}

    /** May be called from a listener, and with what is already so. */
    public void setListening(KeyListener listener, boolean listening) {
        listeners = SmallSets.with(listeners, listener, listening);
    }

    @Override
    public void keyChanged(Database database, Slice key, EventClass eventClass, String event) {
        for (KeyListener listener : listeners) {
            listener.keyChanged(database, key, eventClass, event);
        }
    }

    @Override
    public void keyAdded(Database database, Slice key) {
        for (KeyListener listener : listeners) {
            listener.keyAdded(database, key);
        }
    }

    @Override
    public void keyMissed(Database database, Slice key) {
        for (KeyListener listener : listeners) {
            listener.keyMissed(database, key);
        }
    }

    @Override
    public void replacing(Database database, @Nullable Database successor) {
        for (KeyListener listener : listeners) {
            listener.replacing(database, successor);
        }
    }
}
