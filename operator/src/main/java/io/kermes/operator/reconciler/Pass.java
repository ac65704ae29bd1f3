package io.kermes.operator.reconciler;

import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kermes.operator.api.RedisClusterSpec;
import io.kermes.operator.api.RedisClusterStatus;
import io.kermes.operator.manifest.Manifests;
import io.kermes.operator.manifest.ServerConfig;
import io.kermes.operator.plan.Goal;
import io.kermes.operator.plan.Planner;
import io.kermes.operator.plan.Step;
import io.kermes.operator.step.Events;
import io.kermes.operator.step.KubernetesWorkloads;
import io.kermes.operator.step.OwnedObjects;
import io.kermes.operator.step.Passwords;
import io.kermes.operator.step.Refusal;
import io.kermes.operator.step.StepRunner;
import io.kermes.operator.topology.NodeClient;
import io.kermes.operator.topology.NodeException;
import io.kermes.operator.topology.Nodes;
import io.kermes.operator.topology.Observer;
import io.kermes.operator.topology.Topology;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One reconcile of one cluster: observe, plan, take one step, report. */
final class Pass {
    private static final Duration AFTER_STEP = Duration.ofMillis(200);
    private static final Duration WHILE_WAITING = Duration.ofMillis(500);
    private static final Duration WHILE_DEGRADED = Duration.ofSeconds(3);
    /** Nothing in Kubernetes changes when nodes come to disagree, so they are asked from time to time. */
    private static final Duration AT_REST = Duration.ofSeconds(10);

    record Outcome(RedisClusterStatus status, Duration nextPassIn) {}

    private final KubernetesClient kubernetes;
    private final NodeClient nodeClient;
    private final Manifests manifests;
    private final Instant now;
    private final RedisClusterSpec spec;
    private final Events events;
    private final StatusReport report;
    private final List<Problem> problems = new ArrayList<>();

    Pass(KubernetesClient kubernetes, NodeClient nodeClient, Manifests manifests, Instant now) {
        this.kubernetes = kubernetes;
        this.nodeClient = nodeClient;
        this.manifests = manifests;
        this.now = now;
        this.spec = manifests.cluster().getSpec();
        this.events = new Events(kubernetes, manifests.cluster(), now);
        this.report = new StatusReport(manifests.cluster(), now);
    }

    Outcome run() {
        Outcome outcome;
        try {
            outcome = reconcile();
        } catch (Refusal | KubernetesClientException e) {
            outcome = new Outcome(report.unobserved(Problem.of(e)), WHILE_DEGRADED);
        }
        report.announce(outcome.status(), events);
        return outcome;
    }

    private Outcome reconcile() {
        Observer observer = new Observer(kubernetes, manifests.cluster());
        List<StatefulSet> sets = observer.statefulSets();
        String password =
                new Passwords(kubernetes, manifests, new SecureRandom()).obtain(sets.isEmpty() && !spec.paused());
        Nodes nodes = new Nodes(nodeClient, password);
        Optional<ServerConfig> config = validConfig();
        ensureObjects(config, sets);

        Topology topology = observer.observe(sets, nodes);
        Goal goal = new Goal(spec.shards(), config.map(ServerConfig::settings).orElse(Map.of()));
        Step step = Planner.next(goal, topology, now);
        change(() -> {
            new StepRunner(new KubernetesWorkloads(kubernetes, manifests), nodes).run(step);
            events.taken(step);
        });
        return new Outcome(report.observed(topology, step, problems), delayAfter(step, topology));
    }

    private Optional<ServerConfig> validConfig() {
        ServerConfig config = ServerConfig.of(spec.config());
        if (config.refusals().isEmpty()) {
            return Optional.of(config);
        }
        problems.add(
                new Problem("InvalidConfig", "spec.config is not applied: " + String.join("; ", config.refusals())));
        return Optional.empty();
    }

    private void ensureObjects(Optional<ServerConfig> config, List<StatefulSet> sets) {
        OwnedObjects objects = new OwnedObjects(kubernetes, manifests.cluster());
        config.ifPresent(valid -> change(() -> objects.ensure(manifests.configMap(valid))));
        change(() -> objects.ensure(manifests.clientService()));
        change(() -> objects.ensure(manifests.nodesService()));
        change(() -> sets.stream()
                .filter(set -> !set.isMarkedForDeletion())
                .forEach(set -> objects.ensure(manifests.shard(Observer.index(set)), set)));
    }

    /** Every change goes through here. One that fails is reported, and does not hold up the others. */
    private void change(Runnable action) {
        if (spec.paused()) {
            return;
        }
        try {
            action.run();
        } catch (Refusal | NodeException | KubernetesClientException e) {
            problems.add(Problem.of(e));
        }
    }

    private Duration delayAfter(Step step, Topology topology) {
        boolean failing = !problems.isEmpty()
                || topology.shards().stream().anyMatch(shard -> shard.fault().isPresent());
        return switch (step) {
            case Step _ when spec.paused() -> AT_REST;
            case Step.Settled _ -> failing ? WHILE_DEGRADED : AT_REST;
            case Step.Wait _ -> failing ? WHILE_DEGRADED : WHILE_WAITING;
            case Step.MoveSlots move when move.isRetry() -> WHILE_DEGRADED;
            default -> problems.isEmpty() ? AFTER_STEP : WHILE_DEGRADED;
        };
    }
}
