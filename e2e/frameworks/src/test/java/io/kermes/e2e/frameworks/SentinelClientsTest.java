package io.kermes.e2e.frameworks;

import io.kermes.e2e.harness.SentinelDeployment;
import java.util.List;

final class SentinelClientsTest extends FailoverScenarios {
    SentinelClientsTest() {
        super(
                new SentinelDeployment(FailoverScenarios::node, Subject::sentinel, FAILURE_TIMEOUT),
                List.of(Application::jedisSentinel, Application::lettuceSentinel, Application::springBootSentinel));
    }
}
