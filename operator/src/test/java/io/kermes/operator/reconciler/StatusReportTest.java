package io.kermes.operator.reconciler;

import static org.assertj.core.api.Assertions.assertThat;

import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import io.kermes.operator.api.Clusters;
import io.kermes.operator.api.RedisCluster;
import io.kermes.operator.api.RedisClusterStatus;
import io.kermes.operator.api.ShardStatus;
import io.kermes.operator.plan.Step;
import io.kermes.operator.topology.Address;
import io.kermes.operator.topology.Ledger;
import io.kermes.operator.topology.Node;
import io.kermes.operator.topology.Peer;
import io.kermes.operator.topology.Shard;
import io.kermes.operator.topology.ShardPod;
import io.kermes.operator.topology.Slots;
import io.kermes.operator.topology.Topology;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StatusReportTest {
    private static final Address ADDRESS = new Address("ip", 6379);
    private static final Ledger LEDGER = new Ledger("aa", Slots.ALL, null);
    private static final Step WAIT = new Step.Wait("WaitingForPods", "");
    private static final Topology SILENT = topology(null, Optional.empty());
    private static final Topology SERVING = topology(
            null,
            Optional.of(new Node(
                    ADDRESS,
                    "aa",
                    List.of(new Peer("aa", ADDRESS, Set.of("myself"), 1, true, Slots.ALL)),
                    true,
                    0,
                    List.of(),
                    Map.of())));

    private final RedisCluster cluster = Clusters.withSpec("{shards: 1}");
    private Instant now = Instant.EPOCH;

    @Test
    void missingSlotsDegradeOnlyAClusterThatHadFormed() {
        assertThat(report(SILENT, WAIT)).contains("Ready=False Forming", "Degraded=False Healthy");
        assertThat(report(SERVING, new Step.Settled())).contains("Ready=True Serving", "Progressing=False Settled");
        assertThat(report(SILENT, WAIT)).contains("Ready=False SlotsUnserved", "Degraded=True SlotsUnserved");
    }

    @Test
    void podThatCannotStartDegradesANewCluster() {
        assertThat(report(topology("ErrImagePull", Optional.empty()), WAIT)).contains("Degraded=True PodFailing");
    }

    @Test
    void specThatWasNotAppliedIsNotSettled() {
        assertThat(report(SERVING, new Step.Settled(), new Problem("InvalidConfig", "")))
                .contains("Ready=True Serving", "Progressing=Unknown InvalidConfig", "Degraded=True InvalidConfig");
    }

    @Test
    void statusOfAnUnchangedClusterStaysEqualSoThatNothingIsWritten() {
        report(SERVING, new Step.Settled());
        KubernetesSerialization json = new KubernetesSerialization();
        RedisClusterStatus stored =
                json.unmarshal(json.asJson(cluster), RedisCluster.class).getStatus();

        report(SERVING, new Step.Settled());

        assertThat(cluster.getStatus()).isEqualTo(stored);
        assertThat(stored.observedGeneration()).isEqualTo(4);
        assertThat(stored.shards()).containsExactly(new ShardStatus(0, "0-16383", Slots.COUNT, "demo-shard-0-0", "aa"));
    }

    private List<String> report(Topology topology, Step step, Problem... problems) {
        now = now.plusSeconds(60);
        cluster.setStatus(new StatusReport(cluster, now).observed(topology, step, List.of(problems)));
        return cluster.getStatus().conditions().stream()
                .map(condition -> condition.getType() + "=" + condition.getStatus() + " " + condition.getReason())
                .toList();
    }

    private static Topology topology(String fault, Optional<Node> node) {
        ShardPod pod = new ShardPod("demo-shard-0-0", ADDRESS, true, false, fault);
        return new Topology(List.of(new Shard(0, LEDGER, Optional.of(pod), node)), Set.of());
    }
}
