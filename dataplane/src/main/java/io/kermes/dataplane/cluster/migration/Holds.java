package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.keyspace.Effects;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Makes requests for some slots wait. */
public final class Holds {
    private static final long MAX_PAUSE_MS = 5000;

    private final Clients clients;
    private final Environment environment;
    private final List<Hold> holds = new ArrayList<>();

    public Holds(Clients clients, Environment environment) {
        this.clients = clients;
        this.environment = environment;
    }

    public boolean isEmpty() {
        return holds.isEmpty();
    }

    /** Whether a request may run now. A write to {@link Effects#ALL_SLOTS} meets every hold. */
    public boolean admit(int slot, boolean write) {
        for (int index = 0; index < holds.size(); index++) {
            Hold hold = holds.get(index);
            if (slot == Effects.ALL_SLOTS ? write : hold.slots.get(slot) && (write || !hold.writesOnly)) {
                if (hold.refusing) {
                    throw new CommandError("CLUSTERDOWN The slot is being handed over, and its owner is not yet known");
                }
                return false;
            }
        }
        return true;
    }

    public void tick() {
        for (Hold hold : holds) {
            if (!hold.refusing && hold.isOverdue()) {
                hold.refusing = true;
                clients.retryPostponed();
            }
        }
    }

    /** Requests wait for up to {@link #pauseLimitMs}, and are refused from then on. */
    Hold pause(BitSet slots) {
        return add(new Hold(slots, false, environment.nowMs() + pauseLimitMs()));
    }

    Hold throttleWrites(BitSet slots) {
        return add(new Hold(slots, true, Long.MAX_VALUE));
    }

    long pauseLimitMs() {
        return Math.min(environment.nodeTimeoutMs(), MAX_PAUSE_MS);
    }

    private Hold add(Hold hold) {
        holds.add(hold);
        return hold;
    }

    final class Hold {
        private final BitSet slots;
        private final boolean writesOnly;
        private final long deadlineMs;
        private boolean refusing;

        private Hold(BitSet slots, boolean writesOnly, long deadlineMs) {
            this.slots = slots;
            this.writesOnly = writesOnly;
            this.deadlineMs = deadlineMs;
        }

        boolean isOverdue() {
            return environment.nowMs() >= deadlineMs;
        }

        void release() {
            holds.remove(this);
            clients.retryPostponed();
        }
    }
}
