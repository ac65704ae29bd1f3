package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.PodState;
import java.util.Map;

/** A pod of the model. Each has an IP of its own. */
final class ModelPod {
    final ModelSet set;
    final int ordinal;
    final Address address;
    final int template;
    String role = "";
    boolean askedToStepDown;
    boolean acceptsLoss;
    boolean terminating;
    boolean frozen;

    /** What its container runs, or will run again after a crash. */
    ModelProcess process;

    boolean running;

    ModelPod(ModelSet set, int ordinal, Address address, int template) {
        this.set = set;
        this.ordinal = ordinal;
        this.address = address;
        this.template = template;
    }

    String name() {
        return set.name() + "-" + ordinal;
    }

    boolean answers() {
        return running && !frozen;
    }

    PodState state(int currentTemplate, Map<String, String> settings) {
        return new PodState(
                name(),
                running ? address : null,
                running && process.isReady(),
                terminating,
                role,
                template != currentTemplate,
                askedToStepDown,
                acceptsLoss,
                settings,
                null);
    }
}
