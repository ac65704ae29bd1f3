package io.kermes.operator.reconciler;

import io.fabric8.kubernetes.client.CustomResource;
import io.kermes.operator.api.CommonSpec;
import io.kermes.operator.api.RedisResource;
import io.kermes.operator.manifest.ServerConfig;
import io.kermes.operator.topology.Nodes;
import io.kermes.operator.topology.Observer;
import java.time.Instant;

/** Asks a resource's nodes, with what an earlier pass has read from the API server. It changes nothing. */
record Glance(Nodes nodes, ServerConfig config) {
    /** Whether the planner has no step, and the status is still true. */
    <P extends CommonSpec, S, R extends CustomResource<P, S> & RedisResource> boolean findsNothing(
            R resource, Kind<S> kind, Observer observer, Instant now) {
        return kind.survey(observer, nodes, config::settingsFor, now).isUntroubled()
                && kind.status(resource.conditions(), resource.bootstrapStatus().orElse(null))
                        .equals(resource.getStatus());
    }
}
