package io.kermes.operator.plan;

import io.kermes.operator.step.StepRunner;
import io.kermes.operator.topology.Slots;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;

/** Runs the real planner and step runner on a model, which moves on at random between steps. */
final class Simulation {
    private static final int MAX_TICKS_TO_SETTLE = 3_000;

    final ModelCluster cluster = new ModelCluster();
    Goal goal;
    int slotsMoved;

    private final Random random;

    private static final class OperatorDied extends RuntimeException {}

    Simulation(Random random, int shards) {
        this.random = random;
        scaleTo(shards);
    }

    void scaleTo(int shards) {
        goal = new Goal(shards, Map.of("hz", Integer.toString(shards)));
    }

    /** From now on the operator dies before about one write in eight. */
    void makeOperatorMortal() {
        cluster.beforeWrite = () -> {
            if (random.nextInt(8) == 0) {
                throw new OperatorDied();
            }
        };
    }

    Step plan() {
        return Planner.next(goal, cluster.observe(), cluster.now);
    }

    Step tick() {
        Step step = plan();
        try {
            new StepRunner(cluster, cluster).run(step);
        } catch (OperatorDied _) {
            // The next one starts from what was written.
        }
        passTime();
        return step;
    }

    void settle() {
        cluster.nodes.forEach(node -> node.frozen = false);
        runUntil(() -> plan() instanceof Step.Settled);
    }

    void runUntil(BooleanSupplier done) {
        for (int ticks = 0; !done.getAsBoolean(); ticks++) {
            if (ticks == MAX_TICKS_TO_SETTLE) {
                throw new AssertionError("stuck at: " + plan().message());
            }
            tick();
        }
    }

    /** A fault that loses no keys. */
    void disturb() {
        anyOf(cluster.liveNodes()).ifPresent(node -> {
            switch (random.nextInt(4)) {
                case 0 -> node.frozen = true;
                case 1 -> node.address = cluster.newAddress();
                case 2 -> cluster.liveNodes().forEach(any -> any.address = cluster.newAddress());
                default -> cluster.liveNodes().forEach(any -> any.export = null);
            }
        });
    }

    /** Deletes a pod, and now and then its StatefulSet too. */
    void destroy() {
        anyOf(List.copyOf(cluster.shards.keySet())).ifPresent(index -> {
            cluster.shards.get(index).killPod();
            if (random.nextInt(4) == 0) {
                cluster.shards.remove(index);
            }
        });
    }

    /** Moves slots as a user might, behind the operator's back. */
    void unbalance() {
        ModelNode source = anyOf(cluster.liveNodes()).orElseThrow();
        ModelNode target = anyOf(cluster.liveNodes()).orElseThrow();
        Slots slots = source.slots().lowest(random.nextBoolean() ? random.nextInt(3) : random.nextInt(Slots.COUNT));
        cluster.liveNodes().forEach(node -> node.believe(target, slots));
    }

    private void passTime() {
        cluster.now = cluster.now.plusMillis(random.nextInt(2_000));
        cluster.terminating.removeIf(index -> random.nextBoolean());
        for (ModelCluster.ModelShard shard : cluster.shards.values()) {
            if (shard.node == null && random.nextInt(3) == 0) {
                cluster.startPod(shard);
            }
        }
        for (ModelNode node : cluster.liveNodes()) {
            node.frozen &= random.nextInt(10) > 0;
            List.copyOf(node.known.keySet()).stream()
                    .filter(other -> random.nextInt(3) == 0)
                    .forEach(node::ping);
            if (node.export != null && random.nextBoolean()) {
                finishExport(node, node.export);
            }
        }
    }

    private void finishExport(ModelNode source, ModelNode.Export export) {
        source.export = null;
        if (source.answers() && export.target().answers()) {
            source.believe(export.target(), export.slots());
            export.target().believe(export.target(), export.slots());
            slotsMoved += export.slots().size();
        }
    }

    private <T> Optional<T> anyOf(List<T> items) {
        return items.isEmpty() ? Optional.empty() : Optional.of(items.get(random.nextInt(items.size())));
    }
}
