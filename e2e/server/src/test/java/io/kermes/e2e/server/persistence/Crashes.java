package io.kermes.e2e.server.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Kills a server under writes, again and again, each time going on from what it recovered. The seed picks the writes and
 * how many come before each kill; the rest of the timing is the machine's.
 */
final class Crashes implements AutoCloseable {
    private static final long SEED = Long.getLong("seed", 1);
    private static final int MAX_STEPS_BEFORE_SAVE = 500;
    private static final int MAX_DOUBLINGS_BEFORE_KILL = 12;

    private enum Moment {
        DURING_REWRITE,
        DURING_SAVE,
        AFTER_CHECKPOINT,
        ANY_TIME
    }

    private final Server server;
    private final boolean hasAof;
    private final boolean keepsEveryAcknowledged;
    private final RandomGenerator random;
    private List<Step> journal = List.of();

    Crashes(Launch launch, Form form, String appendFsync, Path folder) {
        hasAof = form != Form.RDB;
        // Kermes writes before it replies under any policy; only a power loss tells them apart.
        keepsEveryAcknowledged = hasAof && (appendFsync.equals("always") || !Subject.IS_REDIS);
        random = new SplittableRandom(SEED + Objects.hash(form.name(), appendFsync));
        server = form.start(launch.with("appendfsync", appendFsync), folder);
    }

    /** The kinds of moment take turns. */
    void survive(int kills) throws InterruptedException {
        createCounters();
        for (int kill = 0; kill < kills; kill++) {
            Moment moment = Moment.values()[kill % Moment.values().length];
            try {
                killAndRecover(moment);
            } catch (AssertionError failure) {
                throw new AssertionError(
                        "Kill %d, %s, with seed %d. The log:%n%s".formatted(kill, moment, SEED, server.log()), failure);
            }
        }
    }

    @Override
    public void close() {
        server.close();
    }

    /** So that even the first snapshot takes a while. */
    private void createCounters() {
        try (Client client = server.connect()) {
            client.call("SELECT", Step.COUNTER_DATABASE);
            List<Object> zeros = IntStream.range(0, Step.COUNTERS)
                    .boxed()
                    .<Object>flatMap(counter -> Stream.of(counter, 0))
                    .toList();
            client.call(Stream.concat(Stream.of("MSET"), zeros.stream()).toList());
            client.call(
                    Stream.concat(Stream.of("HSET", Step.HASH), zeros.stream()).toList());
        }
        checkpoint();
    }

    private void checkpoint() {
        assertThat(Saves.run(server, hasAof ? "BGREWRITEAOF" : "BGSAVE"))
                .containsEntry("rdb_last_bgsave_status", "ok")
                .containsEntry("aof_last_bgrewrite_status", "ok");
    }

    private void killAndRecover(Moment moment) throws InterruptedException {
        Writers writers = new Writers(server, random);
        writers.awaitSteps(1 + random.nextInt(MAX_STEPS_BEFORE_SAVE));
        int safeLength = moment == Moment.AFTER_CHECKPOINT ? writers.acknowledgedLength() : journal.size();
        switch (moment) {
            case DURING_REWRITE -> Saves.start(server, hasAof ? "BGREWRITEAOF" : "BGSAVE");
            case DURING_SAVE -> Saves.start(server, "BGSAVE");
            case AFTER_CHECKPOINT -> checkpoint();
            case ANY_TIME -> {}
        }
        writers.awaitSteps(random.nextInt(1 << random.nextInt(1 + MAX_DOUBLINGS_BEFORE_KILL)));
        server.kill();
        NavigableMap<Integer, Step> acknowledged = writers.awaitEnd();
        server.restart();

        List<Step> recovered = server.call("LRANGE", Step.JOURNAL, 0, -1).texts().stream()
                .map(id -> new Step(Long.parseLong(id)))
                .toList();
        assertThat(recovered.size())
                .as("steps recovered")
                .isGreaterThanOrEqualTo(keepsEveryAcknowledged ? writers.acknowledgedLength() : safeLength);
        assertIsPrefixOfHistory(recovered, acknowledged);
        journal = recovered;
        assertCountersAgreeWithJournal();
    }

    private void assertIsPrefixOfHistory(List<Step> recovered, NavigableMap<Integer, Step> acknowledged) {
        assertThat(recovered.subList(0, journal.size()))
                .as("steps of earlier lives")
                .isEqualTo(journal);
        acknowledged
                .headMap(recovered.size())
                .forEach((index, step) -> assertThat(recovered.get(index)).isEqualTo(step));

        // This also covers the steps whose replies never came.
        Map<Long, Long> stepsByConnection = new HashMap<>();
        for (Step step : recovered) {
            long earlier = stepsByConnection.merge(step.id() / Writers.MAX_STEPS, 1L, Long::sum) - 1;
            assertThat(step.id() % Writers.MAX_STEPS)
                    .as("place among its connection's steps")
                    .isEqualTo(earlier);
        }
    }

    /** Half a transaction, a write replayed twice or a snapshot of no one instant would each break this. */
    private void assertCountersAgreeWithJournal() {
        int[] counts = new int[Step.COUNTERS];
        journal.stream().filter(Step::isCounted).forEach(step -> counts[step.counter()]++);
        List<Integer> names = IntStream.range(0, Step.COUNTERS).boxed().toList();
        try (Client client = server.connect()) {
            client.call("SELECT", Step.COUNTER_DATABASE);
            for (List<String> read : List.of(List.of("MGET"), List.of("HMGET", Step.HASH))) {
                List<String> values = client.call(
                                Stream.concat(read.stream(), names.stream()).toList())
                        .texts();
                assertThat(values.stream().mapToInt(Integer::parseInt).toArray())
                        .as("counters by %s", read)
                        .isEqualTo(counts);
            }
        }
    }
}
