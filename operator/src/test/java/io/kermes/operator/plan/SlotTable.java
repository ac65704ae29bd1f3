package io.kermes.operator.plan;

import io.kermes.operator.topology.Slots;
import java.util.LinkedHashMap;
import java.util.Map;

/** Who owns what, as of one epoch. Gossip spreads the later table, so each node may be some changes behind. */
record SlotTable(int epoch, Map<ModelNode, Slots> owners) {
    static final SlotTable EMPTY = new SlotTable(0, Map.of());

    Slots of(ModelNode node) {
        return owners.getOrDefault(node, Slots.NONE);
    }

    SlotTable giving(Slots slots, ModelNode owner, int newEpoch) {
        Map<ModelNode, Slots> changed = new LinkedHashMap<>(owners);
        changed.replaceAll((_, owned) -> owned.minus(slots));
        changed.merge(owner, slots, Slots::plus);
        changed.values().removeIf(Slots::isEmpty);
        return new SlotTable(newEpoch, changed);
    }
}
