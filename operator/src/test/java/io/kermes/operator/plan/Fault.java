package io.kermes.operator.plan;

/** What can happen to a pod without the operator. */
enum Fault {
    CRASH,
    FREEZE,
    EVICTION,
    DEAD_MACHINE,
    LOST_VOLUME,
    ISOLATION,
    STEP_DOWN;

    void strike(ModelKubernetes world, ModelPod pod) {
        switch (this) {
            case CRASH -> world.crash(pod);
            case FREEZE -> pod.frozen = true;
            case EVICTION -> pod.terminating = true;
            case DEAD_MACHINE -> {
                world.crash(pod);
                world.destroy(pod);
            }
            case LOST_VOLUME -> {
                world.destroy(pod);
                pod.set.volumes.remove(pod.ordinal);
            }
            case ISOLATION -> {
                if (pod.process instanceof ModelServer server && server.leads()) {
                    server.isolated = true;
                }
            }
            case STEP_DOWN -> pod.askedToStepDown = pod.set.index != ModelSet.SENTINELS;
        }
    }
}
