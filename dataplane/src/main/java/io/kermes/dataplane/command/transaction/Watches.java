package io.kermes.dataplane.command.transaction;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.keyspace.KeyListener;
import io.kermes.dataplane.keyspace.KeyName;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The keys that clients watch, and whether any has changed since. */
final class Watches implements KeyListener {
    private final Keyspace keyspace;
    private final HeapBudget budget = new HeapBudget("watched keys", 8);
    private final Scratch scratch = new Scratch();
    private final Map<KeyName, Set<Watcher>> byKey = new HashMap<>();
    private final Map<Client, Watcher> byClient = new HashMap<>();

    private static final class Watcher {
        /** With whether each existed. */
        final Map<KeyName, Boolean> keys = new HashMap<>();

        final Client client;

        Watcher(Client client) {
            this.client = client;
        }

        void disturb() {
            client.mark(ClientMark.DISTURBED, true);
        }
    }

    Watches(Keyspace keyspace, Clients clients) {
        this.keyspace = keyspace;
        clients.onReset(this::forget);
    }

    public int watchingClients() {
        return byClient.size();
    }

    public int watchedKeys() {
        return byKey.size();
    }

    @Override
    public void keyChanged(Database database, Slice key, EventClass eventClass, String event) {
        if (!KeyName.fits(key)) {
            return;
        }
        KeyName name = new KeyName(database, key);
        for (Watcher watcher : byKey.getOrDefault(name, Set.of())) {
            // Deleting a key that had already expired changes nothing that the client could see.
            if (eventClass != EventClass.EXPIRED || watcher.keys.getOrDefault(name, false)) {
                watcher.disturb();
            }
        }
    }

    @Override
    public void replacing(Database database, @Nullable Database successor) {
        byKey.forEach((key, watchers) -> {
            if (key.database() == database
                    && (exists(database, key) || (successor != null && exists(successor, key)))) {
                watchers.forEach(Watcher::disturb);
            }
        });
    }

    void watchKeysOf(Call call) {
        budget.requireRoomForKeys(call, 1, call.argCount() - 1);
        call.argsFrom(1).forEach(key -> watch(call.client(), key));
    }

    private void watch(Client client, Slice key) {
        KeyName name = new KeyName(client.database(), key);
        boolean exists = exists(name.database(), name);
        Watcher watcher = byClient.computeIfAbsent(client, Watcher::new);
        if (watcher.keys.putIfAbsent(name, exists) == null) {
            budget.add(name.name());
        }
        byKey.computeIfAbsent(name, _ -> new HashSet<>()).add(watcher);
        keyspace.listeners().setListening(this, true);
    }

    /** A key whose time has passed counts as changed, even if nothing has deleted it yet. */
    boolean isDisturbed(Client client) {
        Watcher watcher = byClient.get(client);
        return watcher != null
                && (client.has(ClientMark.DISTURBED)
                        || watcher.keys.entrySet().stream()
                                .anyMatch(key ->
                                        key.getValue() && !exists(key.getKey().database(), key.getKey())));
    }

    void forget(Client client) {
        Watcher watcher = byClient.remove(client);
        if (watcher != null) {
            client.mark(ClientMark.DISTURBED, false);
            for (KeyName key : watcher.keys.keySet()) {
                byKey.computeIfPresent(
                        key, (_, watchers) -> watchers.remove(watcher) && watchers.isEmpty() ? null : watchers);
                budget.remove(key.name());
            }
            keyspace.listeners().setListening(this, !byKey.isEmpty());
        }
    }

    private boolean exists(Database database, KeyName key) {
        scratch.reset();
        return database.typeOf(scratch.of(key.name())) != null;
    }
}
