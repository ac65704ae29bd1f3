package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.topology.Sentinel;
import io.kermes.operator.topology.Sentinels;

final class SentinelSimulation extends Simulation {
    int sentinels = 3;

    SentinelSimulation(long seed, Goal goal, boolean hasVolumes) {
        super(seed, goal, hasVolumes);
    }

    @Override
    ModelServer newServer(ModelKubernetes home) {
        return new ModelLoneServer(home);
    }

    @Override
    Step plan() {
        return SentinelPlanner.next(
                goal,
                sentinels,
                world.topology(),
                new Sentinels(world.sentinels.size, world.members(world.sentinels, Sentinel.class)));
    }

    @Override
    void changeGoal() {
        goal = new Goal(1, anyReplicas(), 0, goal.isReplicated());
        sentinels = random.nextInt(3, 6);
    }

    @Override
    void assertMatchesGoal() {
        assertWhole(world.shards.get(0));
        assertThat(world.sentinels.pods.values()).hasSize(sentinels).allMatch(pod -> pod.template == world.template);
        assertThat(ModelSentinel.answering(world))
                .hasSize(sentinels)
                .allMatch(sentinel -> ((ModelServer) world.at(sentinel.primary).orElseThrow()).serves());
    }
}
