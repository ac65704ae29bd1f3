package io.kermes.operator.reconciler;

import io.javaoperatorsdk.operator.api.reconciler.Context;
import io.javaoperatorsdk.operator.api.reconciler.ControllerConfiguration;
import io.javaoperatorsdk.operator.api.reconciler.EventSourceContext;
import io.javaoperatorsdk.operator.api.reconciler.MaxReconciliationInterval;
import io.javaoperatorsdk.operator.api.reconciler.Reconciler;
import io.javaoperatorsdk.operator.api.reconciler.UpdateControl;
import io.javaoperatorsdk.operator.processing.event.source.EventSource;
import io.kermes.operator.api.RedisSentinel;
import java.util.List;
import java.util.concurrent.TimeUnit;

@ControllerConfiguration(
        name = "redissentinel",
        maxReconciliationInterval = @MaxReconciliationInterval(interval = 1, timeUnit = TimeUnit.MINUTES))
public final class RedisSentinelReconciler implements Reconciler<RedisSentinel> {
    private final Reconciling reconciling;

    RedisSentinelReconciler(Reconciling reconciling) {
        this.reconciling = reconciling;
    }

    @Override
    public UpdateControl<RedisSentinel> reconcile(RedisSentinel resource, Context<RedisSentinel> context) {
        return reconciling.run(resource, context, new SentinelKind(resource), new RedisSentinel());
    }

    @Override
    public List<EventSource<?, RedisSentinel>> prepareEventSources(EventSourceContext<RedisSentinel> context) {
        return Reconciling.eventSources(RedisSentinel.class, context);
    }
}
