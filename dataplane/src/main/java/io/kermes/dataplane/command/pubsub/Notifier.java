package io.kermes.dataplane.command.pubsub;

import io.kermes.dataplane.command.ChannelKind;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.keyspace.KeyListener;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;

/** Publishes what happens to keys, to this node's subscribers alone. */
final class Notifier implements KeyListener {
    private final Keyspace keyspace;
    private final Broker broker;
    private final Scratch scratch = new Scratch();
    private EventFilter filter = EventFilter.NONE;

    Notifier(Keyspace keyspace, Broker broker) {
        this.keyspace = keyspace;
        this.broker = broker;
    }

    void setFilter(EventFilter wanted) {
        filter = wanted;
        keyspace.listeners().setListening(this, wanted.has(EventFilter.BY_KEY) || wanted.has(EventFilter.BY_EVENT));
    }

    @Override
    public void keyChanged(Database database, Slice key, EventClass eventClass, String event) {
        announce(EventFilter.letterOf(eventClass), database, key, event);
    }

    @Override
    public void keyAdded(Database database, Slice key) {
        announce(EventFilter.NEW_KEY, database, key, "new");
    }

    @Override
    public void keyMissed(Database database, Slice key) {
        announce(EventFilter.KEY_MISS, database, key, "keymiss");
    }

    private void announce(char letter, Database database, Slice key, String event) {
        if (broker.subscriberCount() == 0 || !filter.has(letter)) {
            return;
        }
        Slice name = scratch.of(event);
        if (filter.has(EventFilter.BY_KEY)) {
            broker.publish(ChannelKind.PLAIN, channel("__keyspace@", database, key), name);
        }
        if (filter.has(EventFilter.BY_EVENT)) {
            broker.publish(ChannelKind.PLAIN, channel("__keyevent@", database, name), key);
        }
        scratch.reset();
    }

    private Slice channel(String family, Database database, Slice subject) {
        Slice prefix = scratch.of(family + database.number() + "__:");
        Slice channel = scratch.allocate(prefix.length() + subject.length());
        channel.write(0, prefix);
        channel.write(prefix.length(), subject);
        return channel;
    }
}
