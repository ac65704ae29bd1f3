package io.kermes.e2e.chaos;

import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Moves the slots that hold the keys, one after another, and keeps at each move until it is complete. */
final class Resharder implements AutoCloseable {
    private static final Duration PAUSE = Duration.ofMillis(100);

    private final Cluster cluster;
    private final RandomGenerator random;
    private final List<List<Integer>> slotsOfShard =
            Stream.<List<Integer>>generate(ArrayList::new).limit(Cluster.SHARDS).toList();
    private final AtomicInteger moves = new AtomicInteger();
    private final Loop loop;
    private Move move;

    private record Move(int slot, int shard) {}

    Resharder(Cluster cluster, List<Integer> slots, RandomGenerator random) {
        this.cluster = cluster;
        this.random = random;
        slots.forEach(slot -> slotsOfShard.get(Cluster.shardAtFirst(slot)).add(slot));
        move = nextMove();
        loop = new Loop(cluster.stretch(PAUSE), this::step);
    }

    int moves() {
        return moves.get();
    }

    void awaitMove() {
        int before = moves();
        cluster.eventually("a slot moves").until(() -> moves() > before);
    }

    @Override
    public void close() {
        loop.close();
    }

    private void step() {
        try {
            Node witness = cluster.nodes().get(random.nextInt(cluster.nodes().size()));
            Optional<Node> target = cluster.viewOf(witness).primaryOf(move.shard());
            if (target.isPresent()
                    && cluster.product().advanceMove(move.slot(), target.get(), cluster.viewOf(target.get()))) {
                moves.incrementAndGet();
                move = nextMove();
            }
        } catch (UncheckedIOException _) {
            // A fault is in the way, so the next step tries again.
        }
    }

    /** From a fullest shard to an emptiest, so that a fault finds keys in any. */
    private Move nextMove() {
        var shards = new ArrayList<>(IntStream.range(0, Cluster.SHARDS).boxed().toList());
        Collections.shuffle(shards, random);
        shards.sort(Comparator.comparingInt(shard -> slotsOfShard.get(shard).size()));
        int slot = slotsOfShard.get(shards.getLast()).removeFirst();
        slotsOfShard.get(shards.getFirst()).add(slot);
        return new Move(slot, shards.getFirst());
    }
}
