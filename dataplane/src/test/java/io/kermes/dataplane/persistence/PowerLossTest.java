package io.kermes.dataplane.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Write number n is a transaction that appends n to a list and counts it, so any state tells which prefix it is. */
class PowerLossTest {
    private static final int WRITES = 150;

    /** What a power loss at one moment leaves, and how many writes had been promised to survive it. */
    private record Crash(SimulatedDisk disk, int promised) {}

    private static final class Run implements AutoCloseable {
        final SimulatedDisk disk = new SimulatedDisk();
        final List<Crash> crashes = new ArrayList<>();
        final List<Long> positions = new ArrayList<>();
        final Map<String, String> settings;
        final Random random;
        final SimulatedServer server;
        int promised;

        Run(long seed, Map<String, String> settings) {
            this.settings = settings;
            random = new Random(seed);
            server = new SimulatedServer(disk, random, settings);
            disk.beforeChange = () -> {
                if (random.nextInt(12) == 0) {
                    crash();
                }
            };
        }

        String write() {
            String replies = server.local.run("MULTI\nRPUSH list %d\nINCR count\nEXEC".formatted(positions.size() + 1));
            if (!replies.contains("-")) {
                positions.add(server.replies().position());
            }
            return replies;
        }

        void work(LongPredicate isPromised) {
            while (positions.size() < WRITES) {
                switch (random.nextInt(40)) {
                    case 0 -> server.local.run("BGREWRITEAOF");
                    case 1 -> save();
                    case 2 -> server.local.advance(random.nextInt(1000));
                    case 3, 4, 5, 6, 7, 8, 9, 10 -> write();
                    default -> server.step();
                }
                while (promised < positions.size() && isPromised.test(positions.get(promised))) {
                    promised++;
                }
            }
        }

        void save() {
            int written = positions.size();
            server.persistence.saver.save(failure -> {
                if (failure == null && !server.persistence.isAppending()) {
                    promised = Math.max(promised, written);
                }
            });
        }

        void crash() {
            crashes.add(new Crash(disk.afterPowerLoss(random), promised));
        }

        @Override
        public void close() {
            crash();
            server.close();
            crashes.forEach(this::verify);
        }

        private void verify(Crash crash) {
            try (SimulatedServer restarted = new SimulatedServer(crash.disk, random, settings)) {
                List<String> list = restarted
                        .local
                        .run("LRANGE list 0 -1")
                        .lines()
                        .filter(line -> line.matches("\\d+"))
                        .toList();
                assertThat(list)
                        .hasSizeGreaterThanOrEqualTo(crash.promised)
                        .isEqualTo(IntStream.rangeClosed(1, list.size())
                                .mapToObj(Integer::toString)
                                .toList());
                assertThat(restarted.local.run("INCRBY count 0")).isEqualTo(":" + list.size() + "\r\n");
            }
        }
    }

    @Property(tries = 2, seed = "1")
    void withAlwaysNoAnsweredWriteIsLost(@ForAll long seed) {
        try (Run run = new Run(seed, appending("always", seed))) {
            run.work(position -> position <= run.server.replies().safePosition());
            assertThat(run.promised).isGreaterThan(WRITES / 2);
        }
    }

    @Property(tries = 2, seed = "2")
    void otherwiseAPrefixSurvivesWithAllThatWaitAofConfirmed(@ForAll long seed, @ForAll boolean everySecond) {
        try (Run run = new Run(seed, appending(everySecond ? "everysec" : "no", seed))) {
            run.work(run.server.persistence::isSynced);
            assertThat(run.promised).isPositive();
        }
    }

    @Property(tries = 1, seed = "3")
    void aSaveThatHasEndedSurvives(@ForAll long seed) {
        try (Run run = new Run(seed, Map.of("appendonly", "no"))) {
            run.work(_ -> false);
            assertThat(run.promised).isPositive();
        }
    }

    @Property(tries = 8, seed = "4")
    void aFailingDiskRefusesWritesUntilItRecoversAndThenHasThemAll(
            @ForAll long seed, @ForAll boolean always, @ForAll boolean full) {
        try (Run run = new Run(seed, appending(always ? "always" : "everysec", seed))) {
            run.disk.beforeChange = () -> {};
            run.write();
            run.disk.full = full;
            run.disk.failsToSync = !full;
            run.server.local.run("BGREWRITEAOF");
            run.server.runUntil(() -> run.write().contains("-MISCONF Errors writing to the AOF file"));
            run.crash();

            run.disk.full = false;
            run.disk.failsToSync = false;
            run.server.runUntil(() -> !run.server.persistence.aof.isFailing());
            assertThat(run.write()).doesNotContain("-");
            run.server.runUntil(() -> run.server.persistence.isSynced(run.positions.getLast()));
            run.promised = run.positions.size();
        }
    }

    private static Map<String, String> appending(String fsync, long seed) {
        return Map.of("appendonly", "yes", "appendfsync", fsync, "aof-use-rdb-preamble", seed % 2 == 0 ? "yes" : "no");
    }
}
