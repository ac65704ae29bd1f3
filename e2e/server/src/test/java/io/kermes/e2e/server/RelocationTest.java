package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Checkout;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.harness.Tool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RelocationTest {
    /** Only a copy that keeps file times starts with the class cache. */
    @ParameterizedTest
    @ValueSource(strings = {"-R", "-a"})
    void aCopyOfDistRunsWithNothingFromTheCheckout(String how, @TempDir Path folder) throws IOException {
        Path copy = Files.createDirectory(folder.resolve("a copy of dist"));
        for (String part : List.of("bin", "lib", "runtime")) {
            Tool.run("cp", how, Checkout.root().resolve("dist").resolve(part).toString(), copy.toString());
        }
        try (Server server = Launch.kermesAt(copy.resolve("bin/kermes-server"))
                .env("JAVA_HOME", "/none")
                .start()) {
            assertThat(server.call("SET", "key", "value")).isEqualTo(Reply.OK);
            assertThat(server.call("EVAL", "return redis.call('GET', KEYS[1])", 1, "key"))
                    .isEqualTo(Reply.bulk("value"));
            assertThat(server.call("SAVE")).isEqualTo(Reply.OK);
            assertThat(Tool.run(
                            copy.resolve("bin/kermes-check-rdb").toString(),
                            server.folder().resolve("dump.rdb").toString()))
                    .isNotBlank();

            String process = "/proc/" + server.pid();
            assertThat(Files.readString(Path.of(process, "maps")) + Files.readString(Path.of(process, "cmdline")))
                    .contains(copy.resolve("runtime").toString())
                    .doesNotContain(Checkout.root() + "/");
        }
    }
}
