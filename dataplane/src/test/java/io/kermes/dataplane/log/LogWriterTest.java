package io.kermes.dataplane.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LogWriterTest {
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final String PREFIX = "7:M 02 Sep 2026 15:04:05.006 ";

    private final List<String> written = new CopyOnWriteArrayList<>();
    private final LogWriter writer = new LogWriter(
            new LineFormat(7, Clock.fixed(Instant.parse("2026-09-02T15:04:05.006Z"), ZoneOffset.UTC)), this::collect);

    @Test
    void writesEscapedLinesFromTheThresholdUp() {
        writer.log(Level.VERBOSE, "hidden");
        writer.log(Level.NOTICE, "a\nb\033[0m é");
        writer.flush(PATIENCE);

        assertThat(written).containsExactly(PREFIX + "* a\\x0ab\\x1b[0m é");
    }

    @Test
    void stalledDestinationCostsLinesAndNeverBlocksTheCaller() {
        CompletableFuture<Void> stalled = new CompletableFuture<>();
        CompletableFuture<Void> released = new CompletableFuture<>();
        writer.setDestination(lines -> {
            stalled.complete(null);
            released.join();
            collect(lines);
        });
        writer.log(Level.NOTICE, "first");
        stalled.join();

        int lines = 2 * LogWriter.MAX_QUEUED_CHARS / LineFormat.MAX_MESSAGE_CHARS;
        for (int i = 0; i < lines; i++) {
            writer.log(Level.NOTICE, "x".repeat(LineFormat.MAX_MESSAGE_CHARS));
        }
        released.complete(null);
        writer.flush(PATIENCE);

        assertThat(written.getLast()).contains("# Dropped " + (lines - (written.size() - 2)) + " lines");
    }

    @Test
    void fileThatComesBackReportsWhatItMissed(@TempDir Path folder) throws IOException {
        Path file = folder.resolve("logs/kermes.log");
        writer.setDestination(Destination.file(file));
        writer.log(Level.NOTICE, "lost");
        writer.flush(PATIENCE);

        Files.createDirectory(file.getParent());
        writer.log(Level.NOTICE, "kept");
        writer.flush(PATIENCE);

        assertThat(Files.readAllLines(file))
                .containsExactly(PREFIX + "* kept", PREFIX + "# Dropped 1 lines that the log could not take");
    }

    private void collect(String lines) {
        written.addAll(lines.lines().toList());
    }
}
