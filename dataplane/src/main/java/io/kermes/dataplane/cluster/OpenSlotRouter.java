package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.OpenSlots;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.memory.Slice;
import java.util.Objects;

/** Routes requests for a slot whose keys are divided between two nodes. A transaction is judged by all of its keys. */
final class OpenSlotRouter {
    private final ClusterState state;
    private final Config config;
    private Gate keysInFlight = _ -> true;
    // What the keys of the request in hand have shown so far.
    private boolean anyPresent;
    private boolean anyMissing;
    private boolean several;
    private long lastKeyHash;

    OpenSlotRouter(ClusterState state, Config config) {
        this.config = config;
        this.state = state;
    }

    void setKeysInFlight(Gate gate) {
        keysInFlight = gate;
    }

    /** Call for each request, with keys or without, while any slot is open. */
    void begin(Call call) {
        if (call.origin() != Origin.TRANSACTION) {
            anyPresent = false;
            anyMissing = false;
            several = false;
        }
    }

    /** Whether the request is for {@link #admit} to judge. One that is blocked here has asked before. */
    boolean covers(Call call, int slot) {
        OpenSlots.Move move = state.openSlots().of(slot);
        if (move == null || !move.importing()) {
            return move != null && state.owns(slot);
        }
        Client client = call.client();
        return !state.owns(slot)
                && (client.isAsking() || client.isSuspended() || call.has(Flag.ASKING) || isMigrate(call));
    }

    boolean admit(Call call, int slot) {
        if (isMigrate(call) || call.has(Flag.PUBSUB)) {
            return true;
        }
        // A key in flight may look expired here before it has arrived there.
        if (!keysInFlight.admit(call)) {
            return false;
        }
        lookUpKeys(call);
        OpenSlots.Move move = Objects.requireNonNull(state.openSlots().of(slot));
        if (anyMissing && (move.importing() ? several : anyPresent)) {
            throw new CommandError("TRYAGAIN Multiple keys request during rehashing of slot");
        }
        if (anyMissing && !move.importing()) {
            throw Router.redirect(call, "ASK", slot, state.node(move.peer()), config);
        }
        return true;
    }

    private void lookUpKeys(Call call) {
        KeyPositions keys = call.keys();
        for (int index = 0; index < keys.count(); index++) {
            Slice key = call.arg(keys.position(index));
            several |= (anyPresent || anyMissing) && key.hash() != lastKeyHash;
            lastKeyHash = key.hash();
            boolean present = call.db().typeOf(key) != null;
            anyPresent |= present;
            anyMissing |= !present;
        }
    }

    private static boolean isMigrate(Call call) {
        return call.command().name().equals("migrate");
    }
}
