package io.kermes.e2e.server.compat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/** The cases of cts.json, standalone and in cluster mode. */
@Tag("compat")
final class CommandCasesTest {
    private static final Path CASES = Checkout.testData("commands/cts.json");

    @AutoClose
    private static final Server STANDALONE = Launch.kermes().start();

    @AutoClose
    private static final Server CLUSTER =
            Launch.kermes().with("cluster-enabled", "yes").start();

    @TestFactory
    Stream<DynamicTest> standalone() throws IOException {
        return cases("standalone", STANDALONE);
    }

    @TestFactory
    Stream<DynamicTest> cluster() throws IOException {
        CLUSTER.call("CLUSTER", "ADDSLOTSRANGE", 0, 16383);
        await().until(() -> CLUSTER.call("CLUSTER", "INFO").text().contains("cluster_state:ok"));
        return cases("cluster", CLUSTER);
    }

    private static Stream<DynamicTest> cases(String mode, Server server) throws IOException {
        assumeTrue(Files.exists(CASES), CASES + " is absent");
        return new ObjectMapper()
                .readTree(CASES.toFile())
                .valueStream()
                .map(CommandCase::new)
                .filter(one -> one.appliesTo(mode))
                .map(one -> dynamicTest(one.toString(), () -> play(one, server)));
    }

    private static void play(CommandCase one, Server server) {
        try (Client client = server.connect()) {
            client.call("FLUSHALL");
            List<Object> replies = one.commands().stream()
                    .map(words -> one.comparable(client.call(words)))
                    .toList();
            assertThat(replies)
                    .as("%s", one.commands())
                    .isEqualTo(one.expected().subList(0, replies.size()));
        }
    }
}
