package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.migration.Jobs;
import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Node;
import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.memory.Slice;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** Slots and nodes in requests. */
final class ClusterArguments {
    private static final int MAX_QUOTED_BYTES = 128;

    private ClusterArguments() {}

    static int slot(Call call, int index) {
        return (int) call.longArg(index, 0, HashSlot.COUNT - 1, "Invalid or out of range slot");
    }

    /** The node that a word names, or null. */
    static @Nullable Node node(ClusterState state, Slice word) {
        String id = quote(word);
        return NodeId.isValid(id) ? state.node(new NodeId(id)) : null;
    }

    static Node knownNode(ClusterState state, Slice word) {
        Node node = node(state, word);
        if (node == null) {
            throw CommandError.of("Unknown node " + quote(word));
        }
        return node;
    }

    static void requireAtRest(Jobs jobs, BitSet slots) {
        int moving = jobs.firstMoving(slots);
        if (moving >= 0) {
            throw CommandError.of("I am already migrating slot " + moving + ".");
        }
    }

    /** As much of a word as an error repeats. */
    static String quote(Slice word) {
        return word.subSequence(0, Math.min(word.length(), MAX_QUOTED_BYTES)).toString();
    }
}
