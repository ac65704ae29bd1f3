package io.kermes.operator.plan;

import io.kermes.operator.topology.Ledger;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** A StatefulSet of the model, with the volumes that outlive it. */
final class ModelSet {
    static final int SENTINELS = -1;

    final int index;
    final SortedMap<Integer, ModelPod> pods = new TreeMap<>();
    final SortedMap<Integer, ModelServer> volumes = new TreeMap<>();
    final Set<Integer> unschedulable = new TreeSet<>();
    Ledger ledger = Ledger.BLANK;

    /** Zero once it has been deleted. */
    int size;

    /** Which data set has the keys that clients wrote, or zero if there are none. */
    int lineage;

    /** Whether the user has accepted a loss of its keys. */
    boolean mayLose;

    ModelSet(int index) {
        this.index = index;
    }

    String name() {
        return index == SENTINELS ? "sentinel" : "shard-" + index;
    }

    /** The servers with the clients' keys, but for those that are about to go for good. */
    List<ModelServer> copies() {
        Stream<ModelProcess> staying = pods.values().stream()
                .filter(pod -> !pod.terminating && pod.process != null)
                .map(pod -> pod.process);
        return Stream.concat(volumes.values().stream(), staying)
                .filter(process -> lineage != 0 && process.pod.ordinal < size)
                .map(ModelServer.class::cast)
                .filter(server -> server.lineage == lineage)
                .toList();
    }

    /** Those beyond the size are kept, and may come back, but nobody counts on their keys. */
    void retireVolumes() {
        volumes.tailMap(size).values().forEach(volume -> volume.lineage = 0);
    }

    List<ModelServer> answeringServers() {
        return pods.values().stream()
                .filter(ModelPod::answers)
                .map(pod -> (ModelServer) pod.process)
                .toList();
    }
}
