package io.kermes.dataplane.keyspace;

import java.util.List;
import java.util.stream.Stream;

/**
 * Every change to the data, once and in order, as commands whose result depends on neither the clock nor chance.
 * Nothing is kept: a consumer hears what happens while it is subscribed.
 */
public final class ChangeStream {
    private final Effects pending = new Effects();
    private final Effect effect = new Effect(pending);
    private List<ChangeConsumer> consumers = List.of();
    private boolean active;
    private boolean muted;
    private boolean carryingMessages;
    private long position;

    ChangeStream() {}

    public void subscribe(ChangeConsumer consumer) {
        setConsumers(Stream.concat(consumers.stream(), Stream.of(consumer)));
    }

    /** A consumer may do this while it is being called. */
    public void unsubscribe(ChangeConsumer consumer) {
        setConsumers(consumers.stream().filter(other -> !other.equals(consumer)));
    }

    /** For while data is loaded, which the consumers have already. */
    public void setMuted(boolean isMuted) {
        muted = isMuted;
        active = !muted && !consumers.isEmpty();
    }

    public void setCarryingMessages(boolean isCarrying) {
        carryingMessages = isCarrying;
    }

    /** Whether some consumer wants each {@link Effects#MESSAGE}. */
    public boolean isCarryingMessages() {
        return carryingMessages;
    }

    public boolean hasConsumers() {
        return active;
    }

    /** How many units that change data consumers have been given, with the one that they are being given. */
    public long position() {
        return position;
    }

    /** Starts an effect, which ends where the next starts or the work is committed. */
    public Effect effect(int database, int slot, String command) {
        return effect(database, slot).add(command);
    }

    /** As {@link #effect(int, int, String)}, with the command's name still to be added. */
    public Effect effect(int database, int slot) {
        effect.close();
        if (active) {
            effect.open(database, slot);
        }
        return effect;
    }

    void publish() {
        effect.close();
        if (pending.count() > 0) {
            position += pending.changeCount() > 0 ? 1 : 0;
            for (ChangeConsumer consumer : consumers) {
                consumer.accept(pending);
            }
            pending.clear();
        }
    }

    private void setConsumers(Stream<ChangeConsumer> newConsumers) {
        consumers = newConsumers.toList();
        setMuted(muted);
    }
}
