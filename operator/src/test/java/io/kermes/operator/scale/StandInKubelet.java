package io.kermes.operator.scale;

import io.fabric8.kubernetes.api.model.HasMetadata;
import io.fabric8.kubernetes.api.model.Node;
import io.fabric8.kubernetes.api.model.NodeBuilder;
import io.fabric8.kubernetes.api.model.Pod;
import io.fabric8.kubernetes.client.KubernetesClient;
import io.fabric8.kubernetes.client.dsl.base.PatchContext;
import io.fabric8.kubernetes.client.dsl.base.PatchType;
import io.fabric8.kubernetes.client.informers.ResourceEventHandler;
import io.fabric8.kubernetes.client.informers.SharedIndexInformer;
import io.kermes.operator.manifest.Labels;
import java.time.Instant;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A node with room for every pod. It reports each as Ready as soon as the scheduler has placed it. */
final class StandInKubelet {
    private static final String NODE = "stand-in";
    private static final long HEARTBEAT_SECONDS = 5;

    private final KubernetesClient kubernetes;
    private final StandIns standIns;
    private final SharedIndexInformer<Pod> pods;

    StandInKubelet(KubernetesClient kubernetes, StandIns standIns) {
        this.kubernetes = kubernetes;
        this.standIns = standIns;
        this.pods = kubernetes.pods().withField("spec.nodeName", NODE).inform();
    }

    void run() {
        Node node = kubernetes
                .resource(new NodeBuilder()
                        .withNewMetadata()
                        .withName(NODE)
                        .endMetadata()
                        .build())
                .create();
        var _ = Executors.newSingleThreadScheduledExecutor(Thread.ofVirtual().factory())
                .scheduleWithFixedDelay(
                        () -> report(node, nodeStatus(Instant.now())), 0, HEARTBEAT_SECONDS, TimeUnit.SECONDS);
        pods.addEventHandler(new ResourceEventHandler<>() {
            @Override
            public void onAdd(Pod pod) {
                String status = podStatus(standIns.start(pod));
                Thread.startVirtualThread(() -> report(pod, status));
            }

            @Override
            public void onUpdate(Pod before, Pod after) {}

            @Override
            public void onDelete(Pod pod, boolean isStale) {}
        });
    }

    String roleOf(String pod) {
        return pods.getStore()
                .getByKey(kubernetes.getNamespace() + "/" + pod)
                .getMetadata()
                .getLabels()
                .getOrDefault(Labels.ROLE, "");
    }

    private void report(HasMetadata object, String status) {
        kubernetes.resource(object).subresource("status").patch(PatchContext.of(PatchType.STRATEGIC_MERGE), status);
    }

    private static String nodeStatus(Instant now) {
        return """
                {"status": {"allocatable": {"pods": "10k", "cpu": "10k", "memory": "1Pi"},
                  "conditions": [{"type": "Ready", "status": "True", "lastHeartbeatTime": "%s"}]}}""".formatted(now);
    }

    private static String podStatus(String ip) {
        return """
                {"status": {"phase": "Running", "podIP": "%1$s", "podIPs": [{"ip": "%1$s"}],
                  "conditions": [{"type": "Ready", "status": "True"}],
                  "containerStatuses": [{"name": "server", "ready": true, "state": {"running": {}}}]}}""".formatted(ip);
    }
}
