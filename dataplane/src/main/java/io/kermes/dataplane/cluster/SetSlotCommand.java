package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.cluster.state.Claim;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.OpenSlots;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;
import java.util.BitSet;
import java.util.function.Supplier;

/** The steps of a key-by-key migration, which a tool such as redis-cli takes on both nodes. */
@Family(Group.CLUSTER)
final class SetSlotCommand {
    private final Supplier<Cluster> cluster;

    SetSlotCommand(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "cluster|setslot",
            arity = -4,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "slot <IMPORTING node-id | MIGRATING node-id | NODE node-id | STABLE>",
            summary = "Opens a slot for a key-by-key migration, closes it, or names its owner.")
    void setSlot(Call call) {
        Cluster node = cluster.get();
        ClusterState state = node.state;
        if (state.myself().isReplica()) {
            throw CommandError.of("Please use SETSLOT only with masters.");
        }
        int slot = ClusterArguments.slot(call, 2);
        BitSet slots = new BitSet();
        slots.set(slot);
        ClusterArguments.requireAtRest(node.jobs, slots);
        Slice action = call.arg(3);
        if (call.argCount() == 4 && action.is("stable")) {
            state.openSlots().close(slot);
        } else if (call.argCount() == 5 && (action.is("importing") || action.is("migrating"))) {
            open(state, call, slot, action.is("importing"));
        } else if (call.argCount() == 5 && action.is("node")) {
            assign(state, call, slots);
        } else {
            throw CommandError.of("Invalid CLUSTER SETSLOT action or number of arguments. Try CLUSTER HELP");
        }
        node.briefer.brief();
        node.services.blocker().requestReview();
        node.replyWhenSaved(call, "OK");
    }

    private static void open(ClusterState state, Call call, int slot, boolean importing) {
        if (state.owns(slot) == importing) {
            throw CommandError.of("I'm " + (importing ? "already" : "not") + " the owner of hash slot " + slot);
        }
        Node peer = ClusterArguments.node(state, call.arg(4));
        if (peer == null) {
            throw CommandError.of("I don't know about node " + ClusterArguments.quote(call.arg(4)));
        }
        state.openSlots()
                .open(slot, new OpenSlots.Move(importing, requirePrimary(peer).id()));
    }

    private static void assign(ClusterState state, Call call, BitSet slots) {
        int slot = slots.nextSetBit(0);
        Node owner = requirePrimary(ClusterArguments.knownNode(state, call.arg(4)));
        boolean mine = owner.equals(state.myself());
        boolean holdsKeys = call.keyspace().slots().keyCount(slot) > 0;
        if (!mine && holdsKeys && state.owns(slot)) {
            throw CommandError.of("Can't assign hashslot " + slot
                    + " to a different node while I still hold keys for this hash slot.");
        }
        boolean importing = state.openSlots().isImporting(slot);
        if (importing && mine) {
            state.offers().takeOver(new Claim(state.slots().epoch(slot), slots));
        } else {
            state.decree(slots, owner);
        }
        if (importing ? mine : !holdsKeys) {
            state.openSlots().close(slot);
        }
    }

    private static Node requirePrimary(Node node) {
        if (node.isReplica()) {
            throw CommandError.of("Target node is not a master");
        }
        return node;
    }
}
