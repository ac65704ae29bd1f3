package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.ExampleCluster.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

final class DeletedPodTest {
    @RegisterExtension
    final TestNamespace namespace = new TestNamespace();

    private final Kubectl kubectl = namespace.kubectl();

    @Test
    void deletedPodRejoinsAndTheClusterIsReadyAgain() {
        ExampleCluster cluster = ExampleCluster.start(kubectl);
        // The slots of b, c and a are in the first, second and last third.
        assertThat(cluster.send("SET b 1\nSET c 2\nSET a 3")).containsExactly("OK", "OK", "OK");
        String firstPod = cluster.pods().getFirst();

        kubectl.run("delete", firstPod);

        kubectl.run("wait", "--for", "create", firstPod);
        kubectl.run("wait", "--for", "condition=Ready", firstPod, "--timeout", "2m");
        eventually("the pod has rejoined").untilAsserted(() -> {
            cluster.assertHealthyAndBalanced(ExampleCluster.SHARDS);
            assertThat(cluster.send("SET b 4\nGET b\nGET c\nGET a")).containsExactly("OK", "4", "2", "3");
        });
        cluster.awaitSettled();
    }
}
