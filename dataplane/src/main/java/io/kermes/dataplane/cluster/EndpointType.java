package io.kermes.dataplane.cluster;

import io.kermes.dataplane.cluster.state.Node;

/** How replies name the host at which clients reach a node. */
enum EndpointType {
    IP,
    HOSTNAME,
    /** Clients are to use the host that they asked, with the node's port. */
    UNKNOWN_ENDPOINT;

    String hostOf(Node node) {
        return switch (this) {
            case IP -> node.address().ip();
            case HOSTNAME -> node.hostname().isEmpty() ? "?" : node.hostname();
            case UNKNOWN_ENDPOINT -> "";
        };
    }
}
