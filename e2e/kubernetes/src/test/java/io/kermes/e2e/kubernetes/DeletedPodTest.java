package io.kermes.e2e.kubernetes;

import static io.kermes.e2e.kubernetes.Waits.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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
        String deletedNode = nodeOfFirstShard();

        cluster.installation().delete(List.of(cluster.installation().primary()));

        eventually("the first shard has a new node").until(() -> {
            String node = nodeOfFirstShard();
            return !node.isEmpty() && !node.equals(deletedNode);
        });
        cluster.installation().awaitSettled();
        cluster.assertHealthyAndBalanced(ExampleCluster.SHARDS);
        assertThat(cluster.send("SET b 4\nGET b\nGET c\nGET a")).containsExactly("OK", "4", "2", "3");
    }

    private String nodeOfFirstShard() {
        return kubectl.get("rediscluster/" + ExampleCluster.NAME, "{.status.shards[0].nodeId}");
    }
}
