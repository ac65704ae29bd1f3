package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.Keyspace;

/** While it is on, commands that may change data wait, and so do expiry and eviction. Reads go on. */
public final class WriteHold implements Gate {
    private final Keyspace keyspace;
    private final Clients clients;
    private final OccasionalGates gates;
    private boolean on;

    public WriteHold(Keyspace keyspace, Clients clients, OccasionalGates gates) {
        this.keyspace = keyspace;
        this.clients = clients;
        this.gates = gates;
    }

    public boolean isOn() {
        return on;
    }

    public void set(boolean isOn) {
        if (on != isOn) {
            on = isOn;
            gates.setActive(this, on);
            if (on) {
                keyspace.freeze();
            } else {
                keyspace.thaw();
                clients.retryPostponed();
            }
        }
    }

    @Override
    public boolean admit(Call call) {
        return !call.canWaitToWrite();
    }
}
