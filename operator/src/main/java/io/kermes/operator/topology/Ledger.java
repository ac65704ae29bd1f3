package io.kermes.operator.topology;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has written down about a shard, as annotations on its StatefulSet. It is all that the operator
 * remembers, and it speaks for the shard while its node does not answer.
 *
 * @param nodeId written before the node is introduced to any other
 * @param slots every slot that the shard may own: a slot is added before it is given to the shard, and removed once
 *     all nodes agree that it is elsewhere
 * @param drainedAt when a leaving shard was first seen with no slot and no key
 */
public record Ledger(
        @Nullable String nodeId, Slots slots, @Nullable Instant drainedAt) {
    public static final Ledger BLANK = new Ledger(null, Slots.NONE, null);

    private static final String NODE_ID = "kermes.io/node-id";
    private static final String SLOTS = "kermes.io/slots";
    private static final String DRAINED_AT = "kermes.io/drained-at";

    static Ledger read(Map<String, String> annotations) {
        String drainedAt = annotations.get(DRAINED_AT);
        return new Ledger(
                annotations.get(NODE_ID),
                Slots.parse(annotations.getOrDefault(SLOTS, "")),
                drainedAt == null ? null : Instant.parse(drainedAt));
    }

    /** For a merge patch, in which null removes an annotation. */
    public Map<String, @Nullable String> annotations() {
        Map<String, @Nullable String> annotations = new HashMap<>();
        annotations.put(NODE_ID, nodeId);
        annotations.put(SLOTS, slots.toString());
        annotations.put(DRAINED_AT, drainedAt == null ? null : drainedAt.toString());
        return annotations;
    }

    public Ledger withNodeId(String id) {
        return new Ledger(id, slots, drainedAt);
    }

    public Ledger withSlots(Slots owned) {
        return new Ledger(nodeId, owned, owned.isEmpty() ? drainedAt : null);
    }

    public Ledger adding(Slots more) {
        return withSlots(slots.plus(more));
    }

    public Ledger withDrainedAt(@Nullable Instant time) {
        return new Ledger(nodeId, slots, time);
    }
}
