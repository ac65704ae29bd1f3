package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.NodeId;
import io.kermes.dataplane.cluster.state.SlotRange;
import java.util.BitSet;
import java.util.List;

/** What both sides of a migration agree that it is. The set is never changed afterwards. */
public record Plan(NodeId name, NodeId source, NodeId target, BitSet slots) {
    /** The source's request to the target about this migration. */
    List<String> request(String verb, long epoch) {
        return List.of(
                "CLUSTER",
                "IMPORTSLOTS",
                verb,
                name.text(),
                source.text(),
                target.text(),
                SlotRange.formatList(slots),
                Long.toString(epoch));
    }
}
