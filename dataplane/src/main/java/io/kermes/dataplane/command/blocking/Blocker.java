package io.kermes.dataplane.command.blocking;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Handler;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.keyspace.KeyListener;
import io.kermes.dataplane.keyspace.KeyName;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.ValueType;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The clients that wait for keys. A write only marks its key as ready; the waiters are served after the whole command,
 * transaction or script, longest waiting first, and before any other request.
 */
public final class Blocker implements KeyListener {
    /** How soon a waiter is tried again after a gate has held it back. */
    private static final long RETRY_MS = 10;

    private final Keyspace keyspace;
    private final Dispatcher dispatcher;
    private final Scheduler scheduler;
    private final HeapBudget budget = new HeapBudget("awaited keys", 4);
    private final Scratch scratch = new Scratch();
    private final Map<KeyName, SequencedSet<Waiter>> byKey = new HashMap<>();
    private final Map<Client, Waiter> byClient = new LinkedHashMap<>();
    private final Set<KeyName> ready = new HashSet<>();
    private int wakingOnLoss;
    private boolean reviewPending;
    private boolean retryPending;

    public Blocker(Keyspace keyspace, Dispatcher dispatcher, Clients clients, Scheduler scheduler) {
        this.keyspace = keyspace;
        this.dispatcher = dispatcher;
        this.scheduler = scheduler;
        clients.onClose(this::release);
    }

    /** In a transaction or a script nothing waits: the command times out at once. */
    public void serveOrWait(Call call, Wait wait, Attempt attempt) {
        if (!attempt.serve(call) && !tryWait(call, wait, attempt)) {
            call.reply().nilArray();
        }
    }

    /** Returns false if the call cannot wait, and so still needs its reply. */
    public boolean tryWait(Call call, Wait wait, Attempt attempt) {
        if (call.origin() != Origin.CLIENT) {
            return false;
        }
        HeapBudget.requireRoomForWords(call);
        budget.requireRoomForKeys(call, wait.firstKey(), wait.keyCount());
        Waiter waiter = new Waiter(call, wait, attempt);
        byClient.put(waiter.client, waiter);
        for (KeyName key : waiter.keys) {
            byKey.computeIfAbsent(key, _ -> new LinkedHashSet<>()).add(waiter);
            budget.add(key.name());
        }
        wakingOnLoss += wait.wakesOnLoss() ? 1 : 0;
        if (wait.timeoutMs() != Wait.FOREVER) {
            waiter.timer = scheduler.after(wait.timeoutMs(), () -> timeOut(waiter.client));
        }
        keyspace.listeners().setListening(this, true);
        waiter.client.suspend();
        return true;
    }

    /** Ends a client's wait with this reply. Returns whether it was waiting. */
    public boolean interrupt(Client client, Consumer<RespWriter> reply) {
        boolean waiting = byClient.containsKey(client);
        if (waiting) {
            reply.accept(client.reply());
            release(client);
        }
        return waiting;
    }

    public void interruptAll(Consumer<RespWriter> reply) {
        List.copyOf(byClient.keySet()).forEach(client -> interrupt(client, reply));
    }

    /** Ends a client's wait as if its time were up. Returns whether it was waiting. */
    boolean timeOut(Client client) {
        Waiter waiter = byClient.get(client);
        return waiter != null && interrupt(client, waiter.attempt::timeOut);
    }

    public int waitingClients() {
        return byClient.size();
    }

    public int awaitedKeys() {
        return byKey.size();
    }

    /** For a change that is no event, yet may end a wait. */
    public void signal(Database database, Slice key) {
        if (KeyName.fits(key)) {
            markReady(new KeyName(database, key));
        }
    }

    @Override
    public void keyChanged(Database database, Slice key, EventClass eventClass, String event) {
        signal(database, key);
    }

    /** The gates see every waiter again, so one whose slot has left gets its redirection. */
    @Override
    public void replacing(Database database, @Nullable Database successor) {
        requestReview();
    }

    /** Has the gates see every waiter again. */
    public void requestReview() {
        if (!reviewPending) {
            reviewPending = true;
            dispatcher.followUp(this::reviewAll);
        }
    }

    private void reviewAll() {
        reviewPending = false;
        retryPending = false;
        for (Waiter waiter : List.copyOf(byClient.values())) {
            retry(waiter, waiter.keys.stream().anyMatch(key -> isDue(waiter, key)));
        }
    }

    private void markReady(KeyName key) {
        if (byKey.containsKey(key) && ready.add(key)) {
            dispatcher.followUp(() -> serve(key));
        }
    }

    private void serve(KeyName key) {
        ready.remove(key);
        // Most often the first waiters take what there is, and the rest need not be looked at.
        SequencedSet<Waiter> queue = byKey.getOrDefault(key, new LinkedHashSet<>());
        while (!queue.isEmpty() && isDue(queue.getFirst(), key) && retry(queue.getFirst(), true)) {}
        if (wakingOnLoss > 0 || typeOf(key) != null) {
            List.copyOf(queue).stream()
                    .skip(1)
                    .filter(waiter -> isDue(waiter, key))
                    .forEach(waiter -> retry(waiter, true));
        }
    }

    /** Returns whether that ended the wait. One that is not due only passes the gates. */
    private boolean retry(Waiter waiter, boolean due) {
        RespWriter reply = waiter.client.reply();
        long before = reply.mark();
        Handler rest = call -> {
            if (due) {
                waiter.attempt.serve(call);
            }
        };
        waiter.client.outbox().holdPushes();
        if (!dispatcher.resume(waiter.client, waiter.command, waiter.words, rest) && !retryPending) {
            retryPending = true;
            scheduler.after(RETRY_MS, this::requestReview);
        }
        if (reply.mark() != before) {
            release(waiter.client);
        }
        waiter.client.outbox().releasePushes();
        return !byClient.containsKey(waiter.client);
    }

    private boolean isDue(Waiter waiter, KeyName key) {
        return byClient.containsKey(waiter.client) && (waiter.wait.wakesOnLoss() || typeOf(key) == waiter.wait.type());
    }

    private @Nullable ValueType typeOf(KeyName key) {
        scratch.reset();
        return key.database().typeOf(scratch.of(key.name()));
    }

    private void release(Client client) {
        Waiter waiter = byClient.remove(client);
        if (waiter == null) {
            return;
        }
        for (KeyName key : waiter.keys) {
            byKey.computeIfPresent(key, (_, queue) -> queue.remove(waiter) && queue.isEmpty() ? null : queue);
            budget.remove(key.name());
        }
        wakingOnLoss -= waiter.wait.wakesOnLoss() ? 1 : 0;
        waiter.timer.cancel();
        waiter.attempt.ended();
        waiter.words.close();
        keyspace.listeners().setListening(this, !byClient.isEmpty());
        client.resume();
    }
}
