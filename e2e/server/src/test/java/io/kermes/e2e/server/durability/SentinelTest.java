package io.kermes.e2e.server.durability;

import static io.kermes.e2e.server.durability.Copies.awaitSettled;
import static io.kermes.e2e.server.durability.Copies.replicated;
import static io.kermes.e2e.server.replication.Replicas.eventually;
import static io.kermes.e2e.server.replication.Replicas.info;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.sentinel.Deployment;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sentinels nominate, while writers go to any copy that will have them. */
@Tag("compat")
class SentinelTest {
    private static final int DOWN_AFTER_MS = 1500;

    @AutoClose
    private final Deployment deployment = new Deployment();

    /** As many copies die as the shard can spare. Only one that is left has every write, and the sentinels like it least. */
    @ParameterizedTest
    @ValueSource(ints = {3, 5})
    void aFailoverLosesNothing(int size) {
        int doomed = size / 2;
        Launch[] launches = IntStream.range(0, size)
                .mapToObj(index -> replicated().with("replica-priority", size - index))
                .toArray(Launch[]::new);
        deployment
                .withNodes(launches)
                .withSentinels(
                        DOWN_AFTER_MS, Launch.kermesSentinel(), Launch.kermesSentinel(), Launch.kermesSentinel());
        List<Server> copies = deployment.nodes;
        Server old = copies.getFirst();
        List<Server> lagging = copies.subList(doomed + 1, size);
        awaitSettled(old, copies);

        try (var ledger = new Ledger(copies)) {
            lagging.forEach(Copies::breakLink);
            ledger.awaitProgress();
            copies.subList(0, doomed).forEach(Server::kill);
            lagging.forEach(Copies::allowLink);

            Server successor = copies.get(doomed);
            eventually()
                    .ignoreException(UncheckedIOException.class)
                    .until(() -> info(successor, "durability_state").equals("serving"));
            ledger.awaitProgress();
            eventually()
                    .untilAsserted(
                            () -> assertThat(deployment.awaitSuccessorOf(old)).isSameAs(successor));
            ledger.assertKeptBy(successor);
        }
    }
}
