package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.manifest.Labels;
import io.kermes.operator.step.StepRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/** Runs a planner and the real {@link StepRunner} against the model, and fails when the last copy of any keys goes. */
abstract class Simulation {
    private static final int MAX_PASSES = 1_000;
    private static final int REPORTED_LINES = 40;

    final Random random;
    final ModelKubernetes world;
    final List<Step> taken = new ArrayList<>();
    Goal goal;

    private final List<String> log = new ArrayList<>();
    private final long seed;

    Simulation(long seed, Goal goal, boolean hasVolumes) {
        this.seed = seed;
        this.goal = goal;
        // The first numbers of neighbouring seeds are alike, so the seed is spread first.
        this.random = new Random(new SplittableRandom(seed).nextLong());
        this.world = new ModelKubernetes(random, hasVolumes, goal.isReplicated(), this::newServer);
    }

    /** All of them, or the one that {@code -Dkermes.seed} names. */
    static LongStream seeds(int count) {
        Long only = Long.getLong("kermes.seed");
        return only == null ? LongStream.range(0, Integer.getInteger("kermes.schedules", count)) : LongStream.of(only);
    }

    abstract ModelServer newServer(ModelKubernetes home);

    abstract Step plan();

    abstract void changeGoal();

    abstract void assertMatchesGoal();

    /** Says in a failure how it came about. */
    final void explaining(Runnable scenario) {
        try {
            scenario.run();
        } catch (AssertionError | RuntimeException e) {
            int first = Long.getLong("kermes.seed") == null ? Math.max(0, log.size() - REPORTED_LINES) : 0;
            throw new AssertionError(
                    "Replay with -Dkermes.seed=%d: %s%n%s%n%s"
                            .formatted(seed, e, String.join("\n", log.subList(first, log.size())), describePods()),
                    e);
        }
    }

    final Step pass() {
        Step step = plan();
        for (Step part : step.parts()) {
            note(part.message());
            if (!(part instanceof Step.Wait || part instanceof Step.Settled)) {
                taken.add(part);
            }
            keepingKeys(() -> take(part));
        }
        if (step instanceof Step.Wait || world.soon()) {
            keepingKeys(world::tick);
        }
        return step;
    }

    final Step runUntil(Predicate<Step> isDone) {
        for (int passes = 0; passes < MAX_PASSES; passes++) {
            Step step = pass();
            if (isDone.test(step)) {
                return step;
            }
        }
        throw new AssertionError("It does not converge");
    }

    final Step runFor(long seconds) {
        long end = world.seconds + seconds;
        return runUntil(_ -> world.seconds > end);
    }

    /** Runs until the planner has nothing more to do. */
    final Step settle() {
        return runUntil(step -> (step instanceof Step.Settled || step instanceof Step.Blocked) && plan().equals(step));
    }

    /** Mixes passes with faults and changes of the spec, under an operator that dies now and then. */
    final void suffer(int passes) {
        world.beforeWrite = () -> ModelProcess.refuseUnless(random.nextInt(15) > 0, "The operator died");
        int calm = random.nextInt(3, 30);
        for (int left = passes; left > 0; left--) {
            pass();
            while (random.nextInt(calm) == 0) {
                disturb();
            }
            world.pods().stream()
                    .filter(pod -> pod.frozen && random.nextInt(20) == 0)
                    .forEach(this::thaw);
        }
        world.beforeWrite = () -> {};
    }

    /** Ends the faults that only a user or time can end. */
    final void heal() {
        note("Healing");
        world.pods().forEach(pod -> pod.frozen = false);
        if (world.badTemplates.contains(world.template)) {
            world.template++;
        }
    }

    /** Settles, and withdraws the requests to step down that cannot be met. */
    final Step converge() {
        Step end = settle();
        while (end.reason().equals("NoReplica")) {
            assertThat(goal.replicas()).isZero();
            assertThat(world.pods()).anyMatch(pod -> pod.askedToStepDown);
            world.pods().forEach(pod -> pod.askedToStepDown = false);
            end = settle();
        }
        return end;
    }

    final int anyReplicas() {
        return random.nextInt(3) + (goal.isReplicated() ? 1 : 0);
    }

    final ModelPod pod(int shard, int ordinal) {
        return world.shards.get(shard).pods.get(ordinal);
    }

    final void assertWhole(ModelSet set) {
        List<ModelServer> servers = set.answeringServers();
        assertThat(servers).hasSize(goal.pods()).hasSameSizeAs(set.pods.values());
        List<ModelServer> leaders = servers.stream().filter(ModelServer::serves).toList();
        assertThat(leaders).hasSize(1);
        ModelServer leader = leaders.getFirst();
        assertThat(leader.callers())
                .hasSize(goal.replicas())
                .allMatch(
                        replica -> replica.linkUp && replica.term == leader.term && replica.lineage == leader.lineage);
        assertThat(servers)
                .allMatch(server -> server.pod.role.equals(server.equals(leader) ? Labels.PRIMARY : Labels.REPLICA)
                        && server.settings.equals(world.settingsFor(set))
                        && !server.pod.acceptsLoss
                        && !server.isolated
                        && !server.pod.askedToStepDown
                        && server.pod.template == world.template);
    }

    final void note(String line) {
        if (log.isEmpty() || !log.getLast().endsWith(line)) {
            log.add(world.seconds + "s " + line);
        }
    }

    private void take(Step step) {
        try {
            new StepRunner(world, world, "demo").run(step);
        } catch (CutShort e) {
            note("! " + e.getMessage());
        }
    }

    private void keepingKeys(Runnable action) {
        List<ModelSet> holding = world.shards.values().stream()
                .filter(set -> !set.copies().isEmpty())
                .toList();
        action.run();
        for (ModelSet set : holding) {
            if (set.lineage != 0 && set.copies().isEmpty()) {
                throw new AssertionError("The last copy of the keys of " + set.name() + " is gone");
            }
        }
    }

    private void disturb() {
        List<ModelPod> pods = world.pods();
        switch (pods.isEmpty() ? 0 : random.nextInt(14)) {
            case 0, 1 -> {
                changeGoal();
                note("* " + goal);
            }
            case 2 -> changeTemplate();
            case 3 -> world.settings = Map.of("hz", Integer.toString(world.nextNumber()));
            case 4 ->
                List.copyOf(pods.get(random.nextInt(pods.size())).set.pods.values())
                        .forEach(this::harm);
            default -> harm(pods.get(random.nextInt(pods.size())));
        }
    }

    private void changeTemplate() {
        world.template++;
        if (random.nextInt(3) == 0) {
            world.badTemplates.add(world.template);
        }
        note(world.badTemplates.contains(world.template) ? "* A bad image" : "* A new image");
    }

    private void harm(ModelPod pod) {
        Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
        note("* " + fault + " " + pod.name());
        fault.strike(world, pod);
    }

    private void thaw(ModelPod pod) {
        note("* THAW " + pod.name());
        pod.frozen = false;
    }

    private String describePods() {
        return world.pods().stream()
                .map(pod -> pod.name() + " " + pod.address + (pod.terminating ? " terminating " : " ")
                        + (pod.answers() ? pod.process : "is silent"))
                .collect(Collectors.joining("\n"));
    }
}
