package io.kermes.operator.topology;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * What a node knows of its cluster.
 *
 * @param peers the nodes that it knows, with itself, by id
 * @param ok whether it takes commands on keys, rather than replying CLUSTERDOWN
 */
public record ClusterView(String id, Map<String, Peer> peers, boolean ok, List<Migration> migrations) {
    /** That of a node which is in no cluster. */
    public static final ClusterView NONE = new ClusterView("", List.of(), false, List.of());

    public ClusterView(String id, List<Peer> peers, boolean ok, List<Migration> migrations) {
        this(id, byId(peers), ok, migrations);
    }

    private static Map<String, Peer> byId(List<Peer> peers) {
        Map<String, Peer> byId = new LinkedHashMap<>();
        peers.forEach(peer -> byId.put(peer.id(), peer));
        return byId;
    }
}
