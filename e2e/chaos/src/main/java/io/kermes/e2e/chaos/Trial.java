package io.kermes.e2e.chaos;

import io.kermes.e2e.harness.Io;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.awaitility.core.ConditionTimeoutException;

/** One product's way through the schedule. It leaves its evidence in a folder, however it ends. */
final class Trial {
    private final Cluster cluster;
    private final SplittableRandom seeds;
    private final Path folder;
    private final History history = new History();
    private final Ledger ledger = new Ledger();
    private final List<String> journal = new ArrayList<>();
    private int rounds;
    private int failovers;
    private int moves;
    private int mostMissing;

    Trial(Cluster cluster, long seed, Path folder) {
        this.cluster = cluster;
        this.folder = folder;
        seeds = new SplittableRandom(seed);
    }

    Result run(List<Round> schedule, Checker checker) {
        Optional<String> stuck = Optional.empty();
        try {
            cluster.form();
            endure(schedule);
        } catch (ConditionTimeoutException e) {
            stuck = Optional.of(String.valueOf(e.getMessage()));
        } finally {
            saveEvidence();
        }
        List<Operation> operations = history.operations();
        return new Result(
                rounds,
                failovers,
                moves,
                operations,
                ledger.lost(),
                mostMissing,
                ledger.unexpected().size(),
                checker.check(operations, folder),
                stuck);
    }

    private void endure(List<Round> schedule) {
        try (var session = new Session(cluster, Habit.ROAMING, seeds.split())) {
            var auditor = new Auditor(cluster, history, session, ledger);
            try (var workload = new Workload(cluster, history, seeds);
                    var resharder = new Resharder(
                            cluster, Workload.slots(cluster.nodes().getFirst()), seeds.split())) {
                for (Round round : schedule) {
                    workload.begin(round);
                    play(round, resharder, auditor);
                }
            }
            auditor.auditLists(schedule.getLast());
            auditor.readRegisters();
        }
    }

    private void play(Round round, Resharder resharder, Auditor auditor) {
        Pause.of(cluster.stretch(round.calm()));
        Node primary = cluster.awaitHealth().get(round.shard());
        note("round %d, shard %d under %s: %s"
                .formatted(round.number(), round.shard(), primary, round.fault().title()));
        new Strike(cluster, round, primary).run();
        cluster.heal();
        long healedNanos = System.nanoTime();
        Node successor = cluster.awaitHealth().get(round.shard());
        resharder.awaitMove();
        double seconds = (System.nanoTime() - healedNanos) / 1e9;
        auditor.auditLists(round);

        rounds++;
        failovers += successor.equals(primary) ? 0 : 1;
        moves = resharder.moves();
        mostMissing = Math.max(mostMissing, ledger.lost().size());
        note("    recovered in %.1f s under %s; so far %d moves, %d lost"
                .formatted(seconds, successor, moves, ledger.lost().size()));
    }

    private void note(String event) {
        System.err.println(cluster.product().title() + " " + event);
        journal.add(Instant.now() + " " + event);
    }

    private void saveEvidence() {
        cluster.nodes().forEach(node -> node.saveEvidence(folder));
        save("rounds.txt", journal);
        save("history.txt", history.operations());
        save("lost.txt", ledger.lost().keySet());
        save("unexpected.txt", ledger.unexpected());
    }

    private void save(String name, Collection<?> lines) {
        Io.run(() -> Files.write(
                folder.resolve(name), lines.stream().map(Object::toString).toList()));
    }
}
