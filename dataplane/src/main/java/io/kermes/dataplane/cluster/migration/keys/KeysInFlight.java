package io.kermes.dataplane.cluster.migration.keys;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.feature.Services;
import io.kermes.dataplane.keyspace.KeyName;
import io.kermes.dataplane.memory.Slice;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The keys that MIGRATE has sent, and whose fate is not yet known. They neither expire nor are evicted, and whatever could
 * touch them waits. They go by name alone, since MOVE, COPY and a transaction's SELECT reach into other databases.
 */
public final class KeysInFlight implements Gate {
    private final Services services;
    private final Set<String> names = new HashSet<>();
    private final HeapBudget budget = new HeapBudget("keys in flight", 8);
    /** Whether a request waits for all keys to land. No more take off until then, so that it cannot starve. */
    private boolean draining;

    KeysInFlight(Services services) {
        this.services = services;
    }

    @Override
    public boolean admit(Call call) {
        if (names.isEmpty() || call.client().isObeyed()) {
            return true;
        }
        if (mayTouchAnyKey(call)) {
            draining = true;
            return false;
        }
        KeyPositions keys = call.keys();
        return !(draining && call.command().name().equals("migrate"))
                && IntStream.range(0, keys.count()).noneMatch(key -> contains(call.arg(keys.position(key))));
    }

    void requireRoom(Call call, int first, int count) {
        budget.requireRoomForKeys(call, first, count);
    }

    void add(List<String> keys) {
        names.addAll(keys);
        keys.forEach(budget::add);
        review();
    }

    void remove(List<String> keys) {
        keys.forEach(names::remove);
        keys.forEach(budget::remove);
        draining &= !names.isEmpty();
        review();
        services.clients().retryPostponed();
    }

    /** A flush names no key, and a script need not name all of its own. */
    private static boolean mayTouchAnyKey(Call call) {
        return call.command().group() == Group.SCRIPTING
                ? !call.command().keySpecs().isEmpty()
                : call.keys().count() == 0 && call.has(Flag.WRITE);
    }

    private boolean contains(Slice key) {
        return KeyName.fits(key) && names.contains(key.toString());
    }

    private void review() {
        services.dispatcher().occasionalGates().setActive(this, !names.isEmpty());
        services.keyspace().pin(names.isEmpty() ? null : this::contains);
    }
}
