package io.kermes.transfer.topology;

import io.kermes.transfer.link.Address;
import java.util.List;

/** @param shards in the order of their first slots, and with each slot once between them */
public record Topology(boolean isCluster, List<Shard> shards) {
    public List<Slots> slots() {
        return shards.stream().map(Shard::slots).toList();
    }

    public List<Address> primaries() {
        return shards.stream().map(Shard::primary).toList();
    }

    public List<String> histories() {
        return shards.stream().map(Shard::history).toList();
    }

    /** A slot that has left and come back shows in the epochs. */
    public boolean hasSameOwners(Topology other) {
        return owners().equals(other.owners());
    }

    private List<List<Object>> owners() {
        return shards.stream()
                .map(shard -> List.<Object>of(shard.primary(), shard.slots(), shard.epoch()))
                .toList();
    }
}
