package io.kermes.e2e.frameworks;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.kermes.e2e.harness.Deployment;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** Applications write all the while, on the clients that they started with, as one primary after another goes. */
@Tag("compat")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class FailoverScenarios {
    static final Duration FAILURE_TIMEOUT = Duration.ofSeconds(3);

    private final Deployment deployment;
    private final List<Function<List<Server>, Application>> applications;
    private final List<Writer> writers = new ArrayList<>();
    private Map<Writer, Long> atStart;

    FailoverScenarios(Deployment deployment, List<Function<List<Server>, Application>> applications) {
        this.deployment = deployment;
        this.applications = applications;
    }

    static Launch node() {
        return Subject.isKermes() ? Subject.launch().with("handover-on-sigterm", "yes") : Subject.launch();
    }

    @BeforeAll
    void start() {
        deployment.form();
        applications.forEach(application -> writers.add(new Writer(application.apply(deployment.seeds()))));
    }

    @BeforeEach
    void awaitSteadyLoad() {
        deployment.heal();
        atStart = positions();
        writers.forEach(Writer::awaitStreak);
    }

    @AfterAll
    void stop() {
        try (deployment) {
            writers.forEach(Writer::close);
        }
    }

    /** Replication is asynchronous, so the writes of the last moment before the kill may be lost, and no others. */
    @Test
    void clientsCarryOnThroughAKill() {
        Map<Writer, Long> replicated = positions();
        deployment.awaitReplication();

        deployment.primary().kill();
        Map<Writer, Long> atKill = positions();
        awaitRecovery();

        for (Writer writer : writers) {
            writer.assertKept(atStart.get(writer), replicated.get(writer));
            writer.assertKept(atKill.get(writer) + 1, writer.position());
        }
    }

    @Test
    void handoverLosesNoAcknowledgedWrite() {
        Reply reply = deployment.handOver();
        assumeTrue(Subject.isKermes() || !reply.isError(), "Redis's sentinels have no coordinated failover");
        assertThat(reply).isEqualTo(Reply.OK);

        assertRecoveryWithoutLoss();
    }

    @Test
    void sigtermLosesNoAcknowledgedWrite() {
        assumeTrue(Subject.isKermes(), "Redis does not hand over on SIGTERM");
        Server stopped = deployment.primary();
        assertThat(stopped.stop()).isZero();
        assertThat(deployment.replica().call("ROLE").items().getFirst().text())
                .as("the replica's role once the primary has gone, whose log is:%n%s", stopped.log())
                .isEqualTo("master");

        assertRecoveryWithoutLoss();
    }

    private void assertRecoveryWithoutLoss() {
        awaitRecovery();
        writers.forEach(writer -> writer.assertKept(atStart.get(writer), writer.position()));
    }

    private void awaitRecovery() {
        deployment.awaitPromotion();
        writers.forEach(Writer::awaitStreak);
    }

    private Map<Writer, Long> positions() {
        return writers.stream().collect(toMap(writer -> writer, Writer::position));
    }
}
