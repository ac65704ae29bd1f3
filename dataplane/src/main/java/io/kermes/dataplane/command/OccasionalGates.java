package io.kermes.dataplane.command;

import io.kermes.dataplane.keyspace.SmallSets;

/** One gate for all those that matter only now and then, such as while loading. The others cost a request nothing. */
public final class OccasionalGates implements Gate {
    private Gate[] active = {};

    OccasionalGates() {}

    public void setActive(Gate gate, boolean isActive) {
        active = SmallSets.with(active, gate, isActive);
    }

    @Override
    public boolean admit(Call call) {
        for (Gate gate : active) {
            if (!gate.admit(call)) {
                return false;
            }
        }
        return true;
    }
}
