package io.kermes.operator.plan;

import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Instance;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A server or sentinel of the model. It keeps through a restart what its files would. */
abstract class ModelProcess {
    final ModelKubernetes world;
    ModelPod pod;
    String runId;

    ModelProcess(ModelKubernetes world) {
        this.world = world;
    }

    /** It has read its files, if it has any. */
    abstract void start();

    /** A second passes. */
    abstract void tick();

    abstract void execute(List<String> words);

    abstract Instance answer();

    boolean isReady() {
        return true;
    }

    void onSigterm() {}

    void onCrash() {}

    final boolean answers() {
        return pod.answers() && equals(pod.process);
    }

    static void refuseUnless(boolean condition, String error) {
        if (!condition) {
            throw new CutShort(error);
        }
    }

    static Address addressAt(List<String> words, int index) {
        return new Address(words.get(index), Integer.parseInt(words.get(index + 1)));
    }

    static Map<String, String> pairsFrom(List<String> words, int first) {
        return IntStream.iterate(first, index -> index < words.size(), index -> index + 2)
                .boxed()
                .collect(Collectors.toMap(words::get, index -> words.get(index + 1)));
    }
}
