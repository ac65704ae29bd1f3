package io.kermes.operator.topology;

import java.util.List;

/**
 * What a node knows of its cluster.
 *
 * @param peers the nodes that it knows, with itself
 * @param ok whether it takes commands on keys, rather than replying CLUSTERDOWN
 */
public record ClusterView(String id, List<Peer> peers, boolean ok, List<Migration> migrations) {
    /** That of a node which is in no cluster. */
    public static final ClusterView NONE = new ClusterView("", List.of(), false, List.of());
}
