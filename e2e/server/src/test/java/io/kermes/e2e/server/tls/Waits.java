package io.kermes.e2e.server.tls;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Server;
import java.io.UncheckedIOException;
import java.time.Duration;
import org.awaitility.core.ConditionFactory;

final class Waits {
    private Waits() {}

    static ConditionFactory eventually() {
        return await().pollInSameThread()
                .ignoreException(UncheckedIOException.class)
                .atMost(Duration.ofSeconds(60));
    }

    static void awaitLog(Server server, String text) {
        eventually().untilAsserted(() -> assertThat(server.log()).contains(text));
    }
}
