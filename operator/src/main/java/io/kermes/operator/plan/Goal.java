package io.kermes.operator.plan;

import io.kermes.operator.topology.Shard;
import java.util.Map;

/**
 * What the spec asks for.
 *
 * @param settings what every node should have; empty leaves the nodes as they are
 */
public record Goal(int shards, Map<String, String> settings) {
    boolean keeps(Shard shard) {
        return shard.index() < shards;
    }
}
