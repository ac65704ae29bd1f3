package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.SnapshotListener;

/**
 * Makes a writer wait, in place of everybody, while a snapshot saves the large value that it is about to change. A key
 * that a script does not declare is saved in one go instead.
 */
final class SnapshotGate implements Gate, SnapshotListener {
    private final Clients clients;
    private final OccasionalGates gates;

    SnapshotGate(Clients clients, OccasionalGates gates) {
        this.clients = clients;
        this.gates = gates;
    }

    @Override
    public boolean admit(Call call) {
        if (call.canWaitToWrite()) {
            KeyPositions keys = call.keys();
            for (int key = 0; key < keys.count(); key++) {
                if (call.db().awaitsSnapshot(call.arg(keys.position(key)))) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public void progressed(boolean anyUnderWay) {
        gates.setActive(this, anyUnderWay);
        clients.retryPostponed();
    }
}
