package io.kermes.operator.reconciler;

import io.fabric8.kubernetes.api.model.Condition;
import io.fabric8.kubernetes.api.model.Secret;
import io.fabric8.kubernetes.api.model.apps.StatefulSet;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kermes.operator.access.Credentials;
import io.kermes.operator.access.Host;
import io.kermes.operator.api.Auth;
import io.kermes.operator.api.Bootstrap;
import io.kermes.operator.api.BootstrapStatus;
import io.kermes.operator.api.Proxy;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.api.RedisResource;
import io.kermes.operator.manifest.Manifests;
import io.kermes.operator.manifest.ServerConfig;
import io.kermes.operator.plan.ClusterStep;
import io.kermes.operator.plan.SetUsers;
import io.kermes.operator.plan.ShardStep;
import io.kermes.operator.plan.Step;
import io.kermes.operator.step.Accounts;
import io.kermes.operator.step.Events;
import io.kermes.operator.step.KubernetesWorkloads;
import io.kermes.operator.step.ProxyUpkeep;
import io.kermes.operator.step.Refusal;
import io.kermes.operator.step.Secrets;
import io.kermes.operator.step.StepRunner;
import io.kermes.operator.step.TransferJobs;
import io.kermes.operator.step.Upkeep;
import io.kermes.operator.topology.NodeClient;
import io.kermes.operator.topology.NodeException;
import io.kermes.operator.topology.Nodes;
import io.kermes.operator.topology.Observer;
import io.kermes.operator.topology.ProxyState;
import io.kermes.operator.topology.Sentinel;
import io.kermes.operator.topology.Transfers;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One reconcile of one resource: observe, plan, take one step, report. {@code S} is its status. */
final class Pass<S> {
    private static final Duration AFTER_STEP = Duration.ofMillis(200);
    private static final Duration WHILE_WAITING = Duration.ofMillis(500);
    private static final Duration WHILE_DEGRADED = Duration.ofSeconds(2);

    /** To ask a cluster's replica again would start its election over. */
    private static final Duration AFTER_ELECTION = Duration.ofSeconds(1);

    /** An import may follow its source for days. */
    private static final Duration WHILE_TRANSFERRING = Duration.ofSeconds(2);

    /** @param glance present if the pass found nothing to do, and nothing wrong */
    record Outcome<S>(S status, Duration nextPassIn, Optional<Glance> glance) {}

    private final KubernetesClient kubernetes;
    private final NodeClient nodeClient;
    private final Manifests manifests;
    private final Kind<S> kind;
    private final Instant now;
    private final RedisResource resource;
    private final Events events;
    private final StatusReport report;
    private final List<Problem> problems = new ArrayList<>();
    private final Transfers transfers;
    private @Nullable BootstrapStatus bootstrap;
    private Optional<Condition> backedUp;
    private Optional<Glance> glance = Optional.empty();

    Pass(KubernetesClient kubernetes, NodeClient nodeClient, Manifests manifests, Kind<S> kind, Instant now) {
        this.kubernetes = kubernetes;
        this.nodeClient = nodeClient;
        this.manifests = manifests;
        this.kind = kind;
        this.now = now;
        this.resource = manifests.resource();
        this.events = new Events(kubernetes, resource, now);
        this.report = new StatusReport(resource, now);
        this.transfers = new Transfers(kubernetes, resource);
        this.bootstrap = resource.getSpec().bootstrap() == null
                ? null
                : resource.bootstrapStatus().orElse(Bootstrapping.PENDING);
        this.backedUp = new Conditions(resource, now).earlier(Conditions.BACKED_UP);
    }

    Outcome<S> run() {
        try {
            Survey survey = reconcile();
            return finish(report.observed(survey, problems), delayAfter(survey));
        } catch (Refusal | KubernetesClientException e) {
            return finish(report.unobserved(Problem.of(e)), WHILE_DEGRADED);
        }
    }

    private Survey reconcile() {
        Observer observer = new Observer(kubernetes, resource);
        List<StatefulSet> sets = observer.statefulSets();
        Secrets secrets = new Secrets(kubernetes, manifests, new SecureRandom());
        Secret internal = secrets.internal(sets.isEmpty() && !resource.getSpec().paused());
        Credentials kept = secrets.credentialsIn(internal);
        Nodes nodes = secrets.logIn(nodeClient, kept);
        ServerConfig config = ServerConfig.of(resource);
        if (!config.refusals().isEmpty()) {
            problems.add(
                    new Problem("InvalidConfig", "The spec is not applied: " + String.join("; ", config.refusals())));
        }
        new Upkeep(kubernetes, manifests).tasks(sets).forEach(this::change);

        Survey survey = kind.survey(
                        observer, nodes, pod -> config.refusals().isEmpty() ? config.settingsFor(pod) : Map.of(), now)
                .yieldingTo(this::runningTransfer);
        StepRunner runner = new StepRunner(
                new KubernetesWorkloads(kubernetes, manifests, sets),
                nodes,
                resource.getMetadata().getName());
        survey.step().parts().forEach(step -> take(step, runner));

        Credentials credentials = kept.withAccounts(new Accounts(secrets, nodes, survey.anyServer(), now)
                .renew(kept.accounts(), Auth.of(resource.getSpec()), this::change));
        Optional<Step> setUsers = SetUsers.plan(
                survey.members(),
                instance ->
                        credentials.usersOn(instance instanceof Sentinel ? Host.SENTINEL : Host.serverOf(resource)));
        change(() -> {
            // First, so that no node has a password of which the operator has no record.
            secrets.keep(credentials, internal);
            setUsers.ifPresent(step -> take(step, runner));
        });
        Survey ofServers = transfer(
                setUsers.map(survey::alsoTaking).orElse(survey),
                new TransferJobs(kubernetes, manifests.pinnedBy(sets)),
                internal);
        Survey whole = resource instanceof RedisCluster cluster
                ? front(ofServers, cluster.getSpec().proxy(), new ProxyUpkeep(kubernetes, manifests.pinnedBy(sets)))
                : ofServers;
        if (whole.isUntroubled() && problems.isEmpty()) {
            glance = Optional.of(new Glance(nodes, config));
        }
        return whole;
    }

    private Survey front(Survey servers, @Nullable Proxy wanted, ProxyUpkeep upkeep) {
        if (wanted == null) {
            change(upkeep::remove);
            return servers;
        }
        upkeep.tasks(wanted).forEach(this::change);
        ProxyState proxies = upkeep.state();
        kind.note(proxies);
        proxies.faults().forEach(fault -> problems.add(new Problem("ProxyFailing", fault)));
        return servers.behind(proxies, wanted.replicas());
    }

    /** A bootstrap counts between its attempts too. A backup whose pod cannot start holds up nothing. */
    private Optional<String> runningTransfer() {
        return transfers.ownedBy(resource).stream()
                .filter(job -> !job.hasEnded())
                .map(job -> "Job " + job.name())
                .findFirst()
                .or(() -> transfers.runningPod().map("pod "::concat));
    }

    private Survey transfer(Survey servers, TransferJobs jobs, Secret internal) {
        Survey survey = servers;
        Bootstrap wanted = resource.getSpec().bootstrap();
        if (wanted != null) {
            BootstrapStatus status =
                    new Bootstrapping(transfers, jobs, this::change).advance(wanted, servers, internal);
            if (status.phase() == BootstrapStatus.Phase.Failed) {
                problems.add(new Problem("BootstrapFailed", status.message()));
            } else if (bootstrap != null && bootstrap.phase() != status.phase()) {
                events.normal("Bootstrap" + status.phase(), status.message());
            }
            bootstrap = status;
            survey = servers.during(status);
        }
        backedUp = new Scheduling(transfers, jobs, new Conditions(resource, now), this::change)
                .advance(survey.outage().isEmpty());
        return survey;
    }

    private void take(Step step, StepRunner runner) {
        change(() -> {
            runner.run(step);
            events.taken(step);
        });
    }

    private Outcome<S> finish(List<Condition> ofServers, Duration nextPassIn) {
        List<Condition> conditions =
                Stream.concat(ofServers.stream(), backedUp.stream()).toList();
        report.announce(conditions, events);
        return new Outcome<>(kind.status(conditions, bootstrap), nextPassIn, glance);
    }

    /** Every change goes through here. One that fails is reported, and does not hold up the others. */
    private void change(Runnable action) {
        if (resource.getSpec().paused()) {
            return;
        }
        try {
            action.run();
        } catch (Refusal | NodeException | KubernetesClientException e) {
            problems.add(Problem.of(e));
        }
    }

    private Duration delayAfter(Survey survey) {
        return switch (survey.step().parts().getFirst()) {
            case Step _ when resource.getSpec().paused() -> kind.restPeriod();
            case Step _ when survey.outage().isEmpty() && !problems.isEmpty() -> WHILE_DEGRADED;
            case Step.Settled _, Step.Blocked _ -> kind.restPeriod();
            case Step.Wait wait -> wait.reason().equals(Survey.TRANSFERRING) ? WHILE_TRANSFERRING : WHILE_WAITING;
            case ClusterStep.MoveSlots move when move.isAlarming() -> WHILE_DEGRADED;
            case ClusterStep.TakeOver _ -> AFTER_ELECTION;
            case ShardStep.HandOver handOver when handOver.from().node().isClustered() -> AFTER_ELECTION;
            default -> problems.isEmpty() ? AFTER_STEP : WHILE_WAITING;
        };
    }
}
