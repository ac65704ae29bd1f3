package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.migration.Holds;
import io.kermes.dataplane.cluster.migration.Imports;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Health;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.ClientMark;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.memory.HashSlot;
import org.jspecify.annotations.Nullable;

/** Lets a request run only if its keys are in one slot that this node serves. To say yes it allocates nothing. */
final class Router implements Gate {
    private final ClusterState state;
    private final Health health;
    private final Holds holds;
    private final Imports imports;
    private final OpenSlotRouter open;
    private final Config config;

    Router(ClusterState state, Health health, Holds holds, Imports imports, OpenSlotRouter open, Config config) {
        this.state = state;
        this.health = health;
        this.holds = holds;
        this.imports = imports;
        this.open = open;
        this.config = config;
    }

    @Override
    public boolean admit(Call call) {
        boolean anyOpen = !state.openSlots().isEmpty();
        if (anyOpen) {
            open.begin(call);
        }
        KeyPositions keys = call.keys();
        if (keys.count() == 0) {
            if (health.isInDoubt() && call.has(Flag.WRITE)) {
                throw down();
            }
            return isFree(call, Effects.ALL_SLOTS);
        }
        int slot = HashSlot.of(call.arg(keys.position(0)));
        if (call.client().isTrusted() && imports.isReceiving(call.client(), slot)) {
            requireOneSlot(call, slot);
            return true;
        }
        Node owner = state.slots().owner(slot);
        if (owner == null) {
            throw notServed();
        }
        requireOneSlot(call, slot);
        if (!health.isOk()) {
            requireReadWhileDown(call);
        }
        if (anyOpen && open.covers(call, slot)) {
            return open.admit(call, slot);
        }
        if (!owner.equals(state.myself())) {
            if (owner.equals(state.shardPrimary()) && suitsReplica(call)) {
                return true;
            }
            throw redirect(call, "MOVED", slot, owner, config);
        }
        return state.predecessor() == null && isFree(call, slot);
    }

    private static boolean suitsReplica(Call call) {
        return !call.has(Flag.WRITE)
                && (call.client().has(ClientMark.READS_REPLICAS)
                        || call.command().has(Flag.PUBSUB));
    }

    private boolean isFree(Call call, int slot) {
        return holds.isEmpty() || holds.admit(slot, mayWrite(call));
    }

    /** A script cannot wait once it has begun, so one that might write waits before it does. */
    private static boolean mayWrite(Call call) {
        return call.has(Flag.WRITE) || (call.command().group() == Group.SCRIPTING && call.has(Flag.MAY_REPLICATE));
    }

    private static void requireOneSlot(Call call, int slot) {
        KeyPositions keys = call.keys();
        for (int key = 1; key < keys.count(); key++) {
            if (HashSlot.of(call.arg(keys.position(key))) != slot) {
                throw new CommandError("CROSSSLOT Keys in request don't hash to the same slot");
            }
        }
    }

    private void requireReadWhileDown(Call call) {
        if (health.isInDoubt()
                || !config.get(
                        call.command().has(Flag.PUBSUB)
                                ? ClusterSettings.ALLOW_SHARD_CHANNELS_WHEN_DOWN
                                : ClusterSettings.ALLOW_READS_WHEN_DOWN)) {
            throw down();
        }
        if (call.command().has(Flag.WRITE)) {
            throw new CommandError("CLUSTERDOWN The cluster is down and only accepts read commands");
        }
    }

    static CommandError redirect(Call call, String kind, int slot, @Nullable Node to, Config config) {
        return to != null && to.address().isKnown()
                ? new CommandError(kind + " " + slot + " "
                        + config.get(ClusterSettings.ENDPOINT_TYPE).hostOf(to) + ":"
                        + ClientPorts.of(call, config).forCaller(to.address()))
                : notServed();
    }

    private static CommandError notServed() {
        return new CommandError("CLUSTERDOWN Hash slot not served");
    }

    private static CommandError down() {
        return new CommandError("CLUSTERDOWN The cluster is down");
    }
}
