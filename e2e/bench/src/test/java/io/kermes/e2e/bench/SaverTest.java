package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import org.junit.jupiter.api.Test;

final class SaverTest {
    @Test
    void proseCompressesALittleAndIsThereAfterARestart() {
        var data = new Dataset(1000, 1000, Prose.cuts(1000));
        try (Server server = Launch.redis().start();
                var load = new Load(server.port(), 1, data)) {
            load.fill();
            var saver = new Saver(server);

            saver.save();
            saver.restart();

            assertThat(server.call("DBSIZE").asLong()).isEqualTo(1000);
            assertThat(saver.fileBytes()).isBetween(600_000L, 950_000L);
        }
    }
}
