package io.kermes.dataplane.sentinel;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.DataLoop;
import io.kermes.dataplane.resp.RespWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * Runs users' scripts, with no shell and on other threads. One that exits with 1, dies of a signal or overruns is tried
 * again, after a pause that doubles.
 */
final class Scripts {
    private static final int MAX_QUEUED = 256;
    private static final int MAX_RUNNING = 16;
    private static final int MAX_RUNS = 10;
    private static final long MAX_RUN_MS = 60_000;
    private static final long FIRST_PAUSE_MS = 30_000;
    private static final int ASKS_FOR_RETRY = 1;
    private static final int CANNOT_RUN = 2;
    private static final int SIGNAL_BASE = 128;

    private final DataLoop loop;
    private final LongSupplier clockMs;
    private final Path folder;
    private final BiConsumer<String, String> warn;
    private final List<Job> jobs = new ArrayList<>();

    private static final class Job {
        final List<String> words;
        boolean running;
        int runs;

        /** When it started, or when it may. */
        long startMs;

        volatile long pid;

        Job(List<String> words, long startMs) {
            this.words = words;
            this.startMs = startMs;
        }
    }

    Scripts(DataLoop loop, LongSupplier clockMs, Path folder, BiConsumer<String, String> warn) {
        this.loop = loop;
        this.clockMs = clockMs;
        this.folder = folder;
        this.warn = warn;
    }

    boolean isExecutable(String script) {
        Path file = pathOf(script);
        return Files.isRegularFile(file) && Files.isExecutable(file);
    }

    /** A full queue loses its oldest script that is not running. */
    void add(List<String> words) {
        if (jobs.size() == MAX_QUEUED) {
            Job oldest = jobs.stream().filter(job -> !job.running).findFirst().orElseThrow();
            jobs.remove(oldest);
            Log.warning("Too many scripts wait: dropping a run of " + ByteText.printable(oldest.words.getFirst()));
        }
        jobs.add(new Job(words, clockMs.getAsLong()));
        startDue();
    }

    int queued() {
        return jobs.size();
    }

    long running() {
        return jobs.stream().filter(job -> job.running).count();
    }

    void describe(RespWriter reply) {
        reply.array(jobs.size());
        for (Job job : jobs) {
            long sinceStartMs = clockMs.getAsLong() - job.startMs;
            reply.map(5);
            reply.field("argv").bulks(job.words);
            reply.field("flags").bulk(job.running ? "running" : "scheduled");
            reply.field("pid").bulk(job.running ? job.pid : 0);
            reply.field(job.running ? "run-time" : "run-delay")
                    .bulk(Math.max(0, job.running ? sinceStartMs : -sinceStartMs));
            reply.field("retry-num").bulk(job.runs);
        }
    }

    private void startDue() {
        long nowMs = clockMs.getAsLong();
        for (Job job : jobs.stream()
                .filter(job -> !job.running && job.startMs <= nowMs)
                .limit(MAX_RUNNING - running())
                .toList()) {
            job.running = true;
            job.runs++;
            job.startMs = nowMs;
            Thread.ofPlatform().name("script").daemon().start(() -> {
                int status = run(job);
                loop.execute(() -> ended(job, status));
            });
        }
    }

    private int run(Job job) {
        String script = job.words.getFirst();
        List<String> command = Stream.concat(
                        Stream.of(pathOf(script).toString()),
                        job.words.stream().skip(1).map(ByteText::toUnicode))
                .toList();
        try {
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .inheritIO()
                    .start();
            job.pid = process.pid();
            if (!process.waitFor(MAX_RUN_MS, TimeUnit.MILLISECONDS)) {
                loop.execute(() -> warn.accept("-script-timeout", script + " " + process.pid()));
                process.destroyForcibly();
            }
            return process.waitFor();
        } catch (IOException | InterruptedException failure) {
            Log.warning("Cannot run a script: " + failure.getMessage());
            return CANNOT_RUN;
        }
    }

    private void ended(Job job, int status) {
        job.running = false;
        int signal = Math.max(0, status - SIGNAL_BASE);
        if ((status == ASKS_FOR_RETRY || signal > 0) && job.runs < MAX_RUNS) {
            long pauseMs = FIRST_PAUSE_MS << (job.runs - 1);
            job.startMs = clockMs.getAsLong() + pauseMs;
            loop.after(pauseMs + 1, this::startDue);
        } else {
            jobs.remove(job);
            if (status != 0) {
                warn.accept("-script-error", job.words.getFirst() + " " + signal + " " + (signal > 0 ? 0 : status));
            }
        }
        startDue();
    }

    private Path pathOf(String script) {
        return folder.resolve(ByteText.toPath(script)).toAbsolutePath();
    }
}
