package io.kermes.e2e.server.persistence;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import io.kermes.e2e.server.SampleData;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** After {@code kill -9} a server has a prefix of its history, with every write that its settings promise. */
final class CrashTest {
    @Test
    void acknowledgedWritesSurviveEachKindOfMoment(@TempDir Path folder) throws InterruptedException {
        try (Crashes crashes = new Crashes(Subject.launch(), Form.AOF_WITH_PREAMBLE, "always", folder)) {
            crashes.survive(4);
        }
    }

    @Nested
    @Tag("compat")
    final class HundredKills {
        @TempDir
        private static Path cacheFolder;

        /** Most of the time goes on starting the JVM, which a cache of its classes halves. */
        @BeforeAll
        static void cacheClasses(@TempDir Path folder) {
            try (Server redis = Form.AOF_WITH_PREAMBLE.start(Launch.redis(), folder)) {
                SampleData.write(redis, false);
                redis.stop();
            }
            try (Server server = Form.AOF_WITH_PREAMBLE.start(launch("AOTCacheOutput"), folder)) {
                Form.AOF_WITH_PREAMBLE.saveAndStop(server);
            }
        }

        @Execution(ExecutionMode.CONCURRENT)
        @ParameterizedTest(name = "{0}, appendfsync {1}: {2} kills")
        @CsvSource({
            "AOF_WITH_PREAMBLE, always, 20",
            "PLAIN_AOF, always, 20",
            "RDB, no, 20",
            "AOF_WITH_PREAMBLE, everysec, 12",
            "PLAIN_AOF, everysec, 12",
            "AOF_WITH_PREAMBLE, no, 8",
            "PLAIN_AOF, no, 8"
        })
        void leaveAPrefixInEveryMode(Form form, String appendFsync, int kills, @TempDir Path folder)
                throws InterruptedException {
            try (Crashes crashes = new Crashes(launch("AOTCache"), form, appendFsync, folder)) {
                crashes.survive(kills);
            }
        }

        private static Launch launch(String cacheOption) {
            return Subject.launch()
                    .env(
                            Launch.KERMES_JAVA_OPTS,
                            "-XX:TieredStopAtLevel=1 -XX:" + cacheOption + "=" + cacheFolder.resolve("classes.aot"));
        }
    }
}
