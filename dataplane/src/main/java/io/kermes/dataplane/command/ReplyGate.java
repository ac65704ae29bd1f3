package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.ChangeStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Holds replies back until the changes that they may show are safe, while the engine goes on. What is safe is for each
 * {@link Barrier} to say, in positions of the {@link ChangeStream}. A reply can also wait for a numbered round of
 * confirmations by other servers: see {@link Client#awaitRound}.
 */
public final class ReplyGate {
    private final ChangeStream changes;
    private final Supplier<List<Client>> clients;
    private final List<Barrier> barriers = new ArrayList<>();
    private final Set<Client> waiting = new LinkedHashSet<>();
    private Consumer<Client> pushListener = _ -> {};
    private long safePosition = Long.MAX_VALUE;
    private long safeRound;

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

    public long safeRound() {
        return safeRound;
    }

    public void releaseRound(long round) {
        safeRound = round;
        wakeAll();
    }

    /** The listener is given each client that is about to get a message which answers no request. */
    public void onPush(Consumer<Client> listener) {
        pushListener = listener;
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
        wakeAll();
    }

    /** For changes that may never become safe: whoever waits gets the error in place of all held replies, and is closed. */
    public void refuseHeld(String error) {
        for (Client client : clients.get()) {
            if (client.link().discardHeldReplies()) {
                dismiss(client, error);
            }
        }
    }

    /** As {@link #refuseHeld}, for the clients of rounds that are not safe. A blocked one may have no reply yet. */
    public void refuseRounds(String error) {
        for (Client client : clients.get()) {
            if (client.round() > safeRound) {
                client.link().discardHeldReplies();
                dismiss(client, error);
            }
        }
    }

    void beforePush(Client client) {
        pushListener.accept(client);
    }

    private static void dismiss(Client client, String error) {
        client.reply().error(error);
        client.closeAfterReply();
    }

    private void wakeAll() {
        waiting.forEach(client -> client.link().wake());
        waiting.clear();
    }
}
