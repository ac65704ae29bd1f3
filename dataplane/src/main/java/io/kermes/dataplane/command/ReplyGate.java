package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.ChangeStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;

/**
 * Holds replies back until the changes that they may show are safe, while the engine goes on. What is safe is for each
 * {@link Barrier} to say, in positions of the {@link ChangeStream}.
 */
public final class ReplyGate {
    private final ChangeStream changes;
    private final Supplier<List<Client>> clients;
    private final List<Barrier> barriers = new ArrayList<>();
    private final Set<Client> waiting = new LinkedHashSet<>();
    private long safePosition = Long.MAX_VALUE;

    /** One condition for a reply to leave. Call {@link #review()} when its answer changes. */
    @FunctionalInterface
    public interface Barrier {
        long safePosition();
    }

    ReplyGate(ChangeStream changes, Supplier<List<Client>> clients) {
        this.clients = clients;
        this.changes = changes;
    }

    public void add(Barrier barrier) {
        barriers.add(barrier);
        review();
    }

    public void remove(Barrier barrier) {
        barriers.remove(barrier);
        review();
    }

    /** What a reply that is written now has to wait for. */
    public long position() {
        return changes.position();
    }

    public long safePosition() {
        return safePosition;
    }

    /** The client is woken when more has become safe. */
    public void await(Client client) {
        waiting.add(client);
    }

    public void review() {
        safePosition = Long.MAX_VALUE;
        for (Barrier barrier : barriers) {
            safePosition = Math.min(safePosition, barrier.safePosition());
        }
        waiting.forEach(client -> client.link().wake());
        waiting.clear();
    }

    /** For changes that may never become safe: whoever waits gets the error in place of all held replies, and is closed. */
    public void refuseHeld(String error) {
        for (Client client : clients.get()) {
            if (client.link().discardHeldReplies()) {
                client.reply().error(error);
                client.closeAfterReply();
            }
        }
    }
}
