package io.kermes.operator.topology;

import java.util.Optional;
import java.util.function.Predicate;

/**
 * One ordinal of a StatefulSet. It has no role: that is its node's.
 *
 * @param pod absent while there is none
 * @param answer absent while it is silent
 */
public record Member<T extends Instance>(int ordinal, Optional<PodState> pod, Optional<T> answer) {
    public boolean isSilent() {
        return answer.isEmpty();
    }

    /** Whether it answers, and is not on its way out. */
    public boolean isUp() {
        return !isSilent() && !is(PodState::terminating);
    }

    /** Whether Kubernetes believes that its process runs, as it does of those on a node that has died. */
    public boolean mayRun() {
        return is(state -> state.address() != null);
    }

    public boolean is(Predicate<PodState> test) {
        return pod.filter(test).isPresent();
    }

    /** The answer of a member that is known not to be silent. */
    public T node() {
        return answer.orElseThrow();
    }

    public String podName() {
        return pod.orElseThrow().name();
    }
}
