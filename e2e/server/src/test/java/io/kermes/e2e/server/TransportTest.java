package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The transports that are not the default, which every other test uses. */
final class TransportTest {
    @ParameterizedTest
    @ValueSource(strings = {"nio", "io-uring"})
    void servesPipelinesOfLargeValues(String transport) {
        String value = "v".repeat(1 << 20);
        try (Server kermes = startOrSkip(transport);
                Client client = kermes.connect()) {
            assertThat(client.fields("INFO", "server")).containsEntry("multiplexing_api", transport.replace('-', '_'));
            assertThat(client.pipeline(List.of(List.of("SET", "k", value), List.of("GET", "k"), List.of("GET", "k"))))
                    .containsExactly(Reply.OK, Reply.bulk(value), Reply.bulk(value));
        }
    }

    private static Server startOrSkip(String transport) {
        try {
            return Launch.kermes().with("io-transport", transport).start();
        } catch (IllegalStateException refusal) {
            assertThat(refusal).hasMessageContaining("is not available on this system");
            return abort(transport + " is not available here");
        }
    }
}
