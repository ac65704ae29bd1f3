package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.ClusterState;
import io.kermes.dataplane.cluster.state.Environment;
import io.kermes.dataplane.cluster.state.StateSaver;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.net.Dialer;
import java.util.List;
import java.util.function.Supplier;

/**
 * The node on which migrations run.
 *
 * @param login the request that logs in to a target, or no words
 * @param libraries the sources of its function libraries
 */
public record Site(
        ClusterState state,
        StateSaver saver,
        Environment environment,
        Jobs jobs,
        Holds holds,
        Briefer briefer,
        Keyspace keyspace,
        DataLoop loop,
        Dialer dialer,
        Supplier<List<String>> login,
        Supplier<List<String>> libraries) {}
