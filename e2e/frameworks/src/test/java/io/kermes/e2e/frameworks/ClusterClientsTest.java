package io.kermes.e2e.frameworks;

import io.kermes.e2e.harness.ClusterDeployment;
import java.util.List;

final class ClusterClientsTest extends FailoverScenarios {
    ClusterClientsTest() {
        super(
                new ClusterDeployment(FailoverScenarios::node, FAILURE_TIMEOUT),
                List.of(Application::jedisCluster, Application::lettuceCluster, Application::springBootCluster));
    }
}
