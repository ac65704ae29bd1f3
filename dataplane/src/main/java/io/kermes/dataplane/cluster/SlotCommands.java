package io.kermes.dataplane.cluster;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.cluster.state.SlotRange;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Assigns slots by decree, with no data moved. */
@Family(Group.CLUSTER)
final class SlotCommands {
    private final Supplier<Cluster> cluster;

    SlotCommands(Supplier<Cluster> cluster) {
        this.cluster = cluster;
    }

    @Spec(
            name = "cluster|addslots",
            arity = -3,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "slot [slot ...]",
            summary = "Gives this node slots that have no owner.")
    void addSlots(Call call) {
        change(cluster.get(), call, singles(call), true);
    }

    @Spec(
            name = "cluster|addslotsrange",
            arity = -4,
            since = "7.0.0",
            flags = {ADMIN, STALE},
            syntax = "start-slot end-slot [start-slot end-slot ...]",
            summary = "Gives this node ranges of slots that have no owner.")
    void addSlotsRange(Call call) {
        change(cluster.get(), call, ranges(call), true);
    }

    @Spec(
            name = "cluster|delslots",
            arity = -3,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            syntax = "slot [slot ...]",
            summary = "Leaves slots with no owner in this node's view.")
    void delSlots(Call call) {
        change(cluster.get(), call, singles(call), false);
    }

    @Spec(
            name = "cluster|delslotsrange",
            arity = -4,
            since = "7.0.0",
            flags = {ADMIN, STALE},
            syntax = "start-slot end-slot [start-slot end-slot ...]",
            summary = "Leaves ranges of slots with no owner in this node's view.")
    void delSlotsRange(Call call) {
        change(cluster.get(), call, ranges(call), false);
    }

    @Spec(
            name = "cluster|flushslots",
            arity = 2,
            since = "3.0.0",
            flags = {ADMIN, STALE},
            summary = "Gives up all the slots of a node that has no keys.")
    void flushSlots(Call call) {
        Cluster node = cluster.get();
        if (call.db().size() > 0) {
            throw CommandError.of("DB must be empty to perform CLUSTER FLUSHSLOTS.");
        }
        change(node, call, SlotRange.split(node.state.slots().of(node.state.myself())), false);
    }

    private static void change(Cluster node, Call call, List<SlotRange> ranges, boolean adding) {
        if (adding && node.state.myself().isReplica()) {
            throw CommandError.of("A replica can't be given slots");
        }
        BitSet slots = new BitSet();
        for (SlotRange range : ranges) {
            for (int slot = range.first(); slot <= range.last(); slot++) {
                if (adding == (node.state.slots().owner(slot) != null)) {
                    throw CommandError.of("Slot " + slot + (adding ? " is already busy" : " is already unassigned"));
                }
                if (slots.get(slot)) {
                    throw CommandError.of("Slot " + slot + " specified multiple times");
                }
                slots.set(slot);
            }
        }
        ClusterArguments.requireAtRest(node.jobs, slots);
        if (adding) {
            node.state.assignToMyself(slots);
        } else {
            node.state.unassign(slots);
        }
        node.replyWhenSaved(call, "OK");
    }

    private static List<SlotRange> singles(Call call) {
        return IntStream.range(2, call.argCount())
                .map(index -> ClusterArguments.slot(call, index))
                .mapToObj(slot -> new SlotRange(slot, slot))
                .toList();
    }

    private static List<SlotRange> ranges(Call call) {
        if (call.argCount() % 2 != 0) {
            throw CommandError.wrongArity(call.command().name());
        }
        List<SlotRange> ranges = new ArrayList<>();
        for (int index = 2; index < call.argCount(); index += 2) {
            int first = ClusterArguments.slot(call, index);
            int last = ClusterArguments.slot(call, index + 1);
            if (first > last) {
                throw CommandError.of("start slot number " + first + " is greater than end slot number " + last);
            }
            ranges.add(new SlotRange(first, last));
        }
        return ranges;
    }
}
