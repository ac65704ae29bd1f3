package io.kermes.e2e.server.persistence;

import java.nio.file.Path;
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
            try (Crashes crashes = new Crashes(Subject.launch(), form, appendFsync, folder)) {
                crashes.survive(kills);
            }
        }
    }
}
