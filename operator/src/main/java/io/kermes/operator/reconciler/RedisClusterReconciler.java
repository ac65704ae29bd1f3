package io.kermes.operator.reconciler;

import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.MaxReconciliationInterval;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.kermes.operator.api.RedisCluster;
import java.util.List;
import java.util.concurrent.TimeUnit;

@ControllerConfiguration(
        name = "rediscluster",
        maxReconciliationInterval = @MaxReconciliationInterval(interval = 1, timeUnit = TimeUnit.MINUTES))
public final class RedisClusterReconciler implements Reconciler<RedisCluster> {
    private final Reconciling reconciling;

    RedisClusterReconciler(Reconciling reconciling) {
        this.reconciling = reconciling;
    }

    @Override
    public UpdateControl<RedisCluster> reconcile(RedisCluster resource, Context<RedisCluster> context) {
        return reconciling.run(resource, context, new ClusterKind(resource), new RedisCluster());
    }

    @Override
    public List<EventSource<?, RedisCluster>> prepareEventSources(EventSourceContext<RedisCluster> context) {
        return Reconciling.eventSources(RedisCluster.class, context);
    }
}
