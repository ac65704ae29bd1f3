package io.kermes.operator.plan;

import io.kermes.operator.topology.Shard;

/**
 * What the spec asks for.
 *
 * @param replicas for each shard, beside its primary
 * @param maxBytes what one shard may hold, or zero for no limit
 * @param isReplicated whether no acknowledged write may be lost
 */
public record Goal(int shards, int replicas, long maxBytes, boolean isReplicated) {
    boolean keeps(Shard shard) {
        return shard.index() < shards;
    }

    int pods() {
        return replicas + 1;
    }
}
