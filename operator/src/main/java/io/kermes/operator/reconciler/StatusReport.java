package io.kermes.operator.reconciler;

import static io.kermes.operator.reconciler.Conditions.DEGRADED;
import static io.kermes.operator.reconciler.Conditions.FALSE;
import static io.kermes.operator.reconciler.Conditions.PROGRESSING;
import static io.kermes.operator.reconciler.Conditions.READY;
import static io.kermes.operator.reconciler.Conditions.RESTART_PENDING;
import static io.kermes.operator.reconciler.Conditions.TRUE;
import static io.kermes.operator.reconciler.Conditions.UNKNOWN;

import io.fabric8.kubernetes.api.model.Condition;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.api.RedisClusterStatus;
import io.kermes.operator.api.ShardStatus;
import io.kermes.operator.manifest.Labels;
import io.kermes.operator.plan.Step;
import io.kermes.operator.step.Events;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.ShardPod;
import io.kermes.operator.topology.Topology;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts what a reconcile saw and did into a status. */
final class StatusReport {
    /** The reason of the Ready condition until it is first true. */
    private static final String FORMING = "Forming";

    private final RedisCluster cluster;
    private final Conditions conditions;

    StatusReport(RedisCluster cluster, Instant now) {
        this.cluster = cluster;
        this.conditions = new Conditions(cluster, now);
    }

    RedisClusterStatus observed(Topology topology, Step step, List<Problem> problems) {
        Condition ready = ready(topology);
        return status(
                List.of(
                        ready,
                        progressing(step, problems),
                        degraded(topology, ready, problems),
                        restartPending(topology)),
                topology.shards().stream().map(StatusReport::shardStatus).toList());
    }

    /** The status of a cluster that could not be observed. */
    RedisClusterStatus unobserved(Problem problem) {
        Condition ready = isForming() ? forming() : conditions.of(READY, UNKNOWN, problem.reason(), problem.message());
        Stream<Condition> current = Stream.of(
                ready,
                conditions.of(PROGRESSING, UNKNOWN, problem.reason(), problem.message()),
                conditions.of(DEGRADED, TRUE, problem.reason(), problem.message()));
        return status(
                Stream.concat(current, conditions.earlier(RESTART_PENDING).stream())
                        .toList(),
                Optional.ofNullable(cluster.getStatus())
                        .map(RedisClusterStatus::shards)
                        .orElse(List.of()));
    }

    /** Emits an event for each change of condition that a user would want to hear of. */
    void announce(RedisClusterStatus status, Events events) {
        for (Condition condition :
                status.conditions().stream().filter(conditions::isNews).toList()) {
            switch (condition.getType() + "=" + condition.getStatus()) {
                case DEGRADED + "=" + TRUE -> events.warning(condition.getReason(), condition.getMessage());
                case READY + "=" + TRUE, PROGRESSING + "=" + FALSE, RESTART_PENDING + "=" + TRUE ->
                    events.normal(condition.getReason(), condition.getMessage());
                default -> {}
            }
        }
    }

    private RedisClusterStatus status(List<Condition> current, List<ShardStatus> shards) {
        return new RedisClusterStatus(
                cluster.getMetadata().getGeneration(), current, shards.size(), Labels.selector(cluster), shards);
    }

    private Condition ready(Topology topology) {
        if (topology.servesEverySlot()) {
            return conditions.of(READY, TRUE, "Serving", "Every slot is served");
        }
        return isForming() ? forming() : conditions.of(READY, FALSE, "SlotsUnserved", "Some slots are not served");
    }

    private Condition forming() {
        return conditions.of(READY, FALSE, FORMING, "The cluster has not formed yet");
    }

    private boolean isForming() {
        return conditions
                .earlier(READY)
                .map(ready -> FORMING.equals(ready.getReason()))
                .orElse(true);
    }

    private Condition progressing(Step step, List<Problem> problems) {
        if (cluster.getSpec().paused()) {
            return conditions.of(PROGRESSING, UNKNOWN, "Paused", "spec.paused is set");
        }
        if (!(step instanceof Step.Settled)) {
            return conditions.of(PROGRESSING, TRUE, step.reason(), step.message());
        }
        return problems.isEmpty()
                ? conditions.of(PROGRESSING, FALSE, step.reason(), step.message())
                : conditions.of(
                        PROGRESSING,
                        UNKNOWN,
                        problems.getFirst().reason(),
                        problems.getFirst().message());
    }

    private Condition degraded(Topology topology, Condition ready, List<Problem> problems) {
        List<Problem> all = new ArrayList<>(problems);
        topology.silent().forEach(shard -> shard.fault().ifPresent(fault -> all.add(new Problem("PodFailing", fault))));
        if (!TRUE.equals(ready.getStatus()) && !isForming()) {
            all.add(new Problem(ready.getReason(), ready.getMessage()));
        }
        if (all.isEmpty()) {
            return conditions.of(DEGRADED, FALSE, "Healthy", "No problem is known");
        }
        String messages = all.stream().map(Problem::message).distinct().collect(Collectors.joining("; "));
        return conditions.of(DEGRADED, TRUE, all.getFirst().reason(), messages);
    }

    private Condition restartPending(Topology topology) {
        List<String> outdated = topology.shards().stream()
                .flatMap(shard -> shard.pod().stream())
                .filter(ShardPod::outdated)
                .map(ShardPod::name)
                .toList();
        if (outdated.isEmpty()) {
            return conditions.of(RESTART_PENDING, FALSE, "PodsCurrent", "Every pod has the current template");
        }
        return conditions.of(
                RESTART_PENDING,
                TRUE,
                "TemplateChanged",
                "A restart would lose their keys, so these pods keep their earlier image and resources: "
                        + String.join(", ", outdated));
    }

    private static ShardStatus shardStatus(Shard shard) {
        String primary = shard.isSilent() ? null : shard.pod().orElseThrow().name();
        return new ShardStatus(
                shard.index(),
                shard.slots().toString(),
                shard.slots().size(),
                primary,
                shard.ledger().nodeId());
    }
}
