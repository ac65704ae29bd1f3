package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.migration.Plan;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.SlotRange;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Integers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** Reads and checks the words of CLUSTER MIGRATESLOTS. */
final class MigrationRequest {
    private final Cluster cluster;
    private final Call call;
    private final BitSet taken = new BitSet();
    private int next = 2;

    MigrationRequest(Cluster cluster, Call call) {
        this.cluster = cluster;
        this.call = call;
    }

    List<Plan> plans() {
        List<Plan> plans = new ArrayList<>();
        while (next < call.argCount()) {
            expect("slotsrange");
            BitSet slots = ranges();
            requireMovable(slots);
            expect("node");
            plans.add(new Plan(
                    NodeId.random(cluster.environment.random()),
                    cluster.state.myself().id(),
                    target(),
                    slots));
        }
        return plans;
    }

    private void expect(String keyword) {
        if (!call.optionArg(next++).is(keyword)) {
            throw CommandError.syntax();
        }
    }

    private BitSet ranges() {
        List<SlotRange> ranges = new ArrayList<>();
        BitSet slots = new BitSet();
        do {
            SlotRange range = range();
            if (!slots.get(range.first(), range.last() + 1).isEmpty()) {
                throw overlap(range, ranges);
            }
            ranges.add(range);
            range.addTo(slots);
        } while (next < call.argCount() && Integers.isInteger(call.arg(next)));
        return slots;
    }

    private SlotRange range() {
        if (next + 2 > call.argCount()) {
            throw CommandError.syntax();
        }
        int first = ClusterArguments.slot(call, next++);
        int last = ClusterArguments.slot(call, next++);
        if (first > last) {
            throw CommandError.of("Start slot number " + first + " is greater than end slot number " + last + ".");
        }
        return new SlotRange(first, last);
    }

    private static CommandError overlap(SlotRange range, List<SlotRange> earlier) {
        SlotRange other = earlier.stream()
                .filter(one -> one.first() <= range.last() && range.first() <= one.last())
                .findFirst()
                .orElseThrow();
        return CommandError.of("Slot range %d-%d overlaps with previous range %d-%d."
                .formatted(range.first(), range.last(), other.first(), other.last()));
    }

    private void requireMovable(BitSet slots) {
        if (!slots.stream().allMatch(cluster.state::owns)) {
            boolean mixed = slots.stream()
                            .mapToObj(slot ->
                                    Optional.ofNullable(cluster.state.slots().owner(slot)))
                            .distinct()
                            .count()
                    > 1;
            throw CommandError.of(
                    mixed ? "Requested slots span multiple shards" : "Slots are not served by this node.");
        }
        if (taken.intersects(slots)) {
            throw CommandError.of("Slot ranges in migrations overlap");
        }
        ClusterArguments.requireAtRest(cluster.jobs, slots);
        int open = cluster.state.openSlots().firstOf(slots);
        if (open >= 0) {
            throw CommandError.of("Slot " + open + " is in a key-by-key migration.");
        }
        taken.or(slots);
    }

    private NodeId target() {
        Slice word = call.optionArg(next++);
        Node target = ClusterArguments.node(cluster.state, word);
        if (target == null) {
            String problem = word.length() == NodeId.LENGTH ? "Unknown" : "Invalid";
            throw CommandError.of(problem + " node name: " + ClusterArguments.quote(word));
        }
        if (target.equals(cluster.state.myself())) {
            throw CommandError.of("Target node can not be this node.");
        }
        if (target.isReplica()) {
            throw CommandError.of("Target node is not a primary.");
        }
        return target.id();
    }
}
