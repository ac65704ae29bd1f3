package io.kermes.operator.plan;

import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.Slots;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How many slots each shard should own: an even share, reached with the fewest moves. */
record Quotas(Map<Integer, Integer> byShard) {
    static Quotas among(List<Shard> shards) {
        int share = Slots.COUNT / shards.size();
        int leftOver = Slots.COUNT % shards.size();
        // A left-over slot costs no move on a shard that is above its share. The order holds still as slots move.
        List<Shard> ranked = shards.stream()
                .sorted(Comparator.comparing((Shard shard) -> shard.slots().size() <= share)
                        .thenComparingInt(Shard::index))
                .toList();
        Map<Integer, Integer> byShard = new HashMap<>();
        for (int rank = 0; rank < ranked.size(); rank++) {
            byShard.put(ranked.get(rank).index(), rank < leftOver ? share + 1 : share);
        }
        return new Quotas(byShard);
    }

    /** How many slots the shard has too many; negative if it has too few. */
    int excess(Shard shard) {
        return shard.slots().size() - byShard.getOrDefault(shard.index(), 0);
    }
}
