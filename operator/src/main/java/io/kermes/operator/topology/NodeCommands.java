package io.kermes.operator.topology;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The changes that steps make to nodes. */
public interface NodeCommands {
    /** Sends each node its CLUSTER subcommands: the nodes at once, and each one's commands in order. */
    void sendCluster(Collection<Node> nodes, Function<Node, List<List<String>>> subcommands);

    void configure(List<Node> nodes, Map<String, String> settings);
}
