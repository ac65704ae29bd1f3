package io.kermes.transfer.topology;

import io.kermes.transfer.link.Address;
import java.util.List;

/**
 * A primary's own word on itself. A standalone one has every slot.
 *
 * @param history the id of its replication stream
 * @param offset how far that stream had come
 */
public record Shard(Address primary, Slots slots, long epoch, List<Address> replicas, String history, long offset) {}
