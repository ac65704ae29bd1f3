package io.kermes.operator.reconciler;

import io.fabric8.kubernetes.api.model.Status;
import io.fabric8.kubernetes.client.KubernetesClientException;
import io.kermes.operator.step.Refusal;
import java.util.Objects;

/** Why a resource is degraded. */
record Problem(String reason, String message) {
    static Problem of(RuntimeException failure) {
        String message = Objects.requireNonNullElseGet(failure.getMessage(), failure::toString);
        return switch (failure) {
            case Refusal refusal -> new Problem(refusal.reason(), message);
            case KubernetesClientException request -> {
                Status reply = request.getStatus();
                yield new Problem(
                        "RequestFailed", reply == null ? message : Objects.toString(reply.getMessage(), message));
            }
            default -> new Problem("CommandFailed", message);
        };
    }
}
