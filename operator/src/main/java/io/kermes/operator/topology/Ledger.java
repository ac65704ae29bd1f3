package io.kermes.operator.topology;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the operator has written down about a shard, as annotations on its StatefulSet. It is all that the
 * operator remembers, and it speaks for the shard while its nodes do not answer.
 *
 * @param nodeIds by ordinal; each is written before its node is introduced to any other
 * @param slots every slot that the shard may own: a slot is added before it is given to the shard, and removed once
 *     all nodes agree that it is elsewhere
 * @param drainedAt when a leaving shard was first seen with no slot and no key
 * @param founded whether it has had a roster, and so has promised to keep its writes; a RedisSentinel has only this
 */
public record Ledger(
        Map<Integer, String> nodeIds, Slots slots, @Nullable Instant drainedAt, boolean founded) {
    public static final Ledger BLANK = new Ledger(Map.of(), Slots.NONE, null, false);

    /** The ids in the order of their ordinals, with commas between. */
    private static final String NODE_IDS = "kermes.io/node-id";

    private static final String SLOTS = "kermes.io/slots";
    private static final String DRAINED_AT = "kermes.io/drained-at";
    private static final String FOUNDED = "kermes.io/founded";

    static Ledger read(Map<String, String> annotations) {
        String[] ids = annotations.getOrDefault(NODE_IDS, "").split(",", -1);
        String drainedAt = annotations.get(DRAINED_AT);
        return new Ledger(
                IntStream.range(0, ids.length)
                        .filter(ordinal -> !ids[ordinal].isEmpty())
                        .boxed()
                        .collect(Collectors.toMap(ordinal -> ordinal, ordinal -> ids[ordinal])),
                Slots.parse(annotations.getOrDefault(SLOTS, "")),
                drainedAt == null ? null : Instant.parse(drainedAt),
                annotations.containsKey(FOUNDED));
    }

    /** For a merge patch, in which null removes an annotation. */
    public Map<String, @Nullable String> annotations() {
        int highest = nodeIds.keySet().stream().max(Integer::compare).orElse(0);
        Map<String, @Nullable String> annotations = new HashMap<>();
        annotations.put(
                NODE_IDS,
                nodeIds.isEmpty()
                        ? null
                        : IntStream.rangeClosed(0, highest)
                                .mapToObj(ordinal -> nodeIds.getOrDefault(ordinal, ""))
                                .collect(Collectors.joining(",")));
        annotations.put(SLOTS, slots.isEmpty() ? null : slots.toString());
        annotations.put(DRAINED_AT, drainedAt == null ? null : drainedAt.toString());
        annotations.put(FOUNDED, founded ? "true" : null);
        return annotations;
    }

    public boolean names(@Nullable String id) {
        return id != null && nodeIds.containsValue(id);
    }

    public Ledger withNodeIds(Map<Integer, String> ids) {
        return new Ledger(ids, slots, drainedAt, founded);
    }

    public Ledger withSlots(Slots owned) {
        return new Ledger(nodeIds, owned, owned.isEmpty() ? drainedAt : null, founded);
    }

    public Ledger adding(Slots more) {
        return withSlots(slots.plus(more));
    }

    public Ledger withDrainedAt(@Nullable Instant time) {
        return new Ledger(nodeIds, slots, time, founded);
    }

    public Ledger withFounded(boolean isFounded) {
        return new Ledger(nodeIds, slots, drainedAt, isFounded);
    }
}
