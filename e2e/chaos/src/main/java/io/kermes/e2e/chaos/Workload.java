package io.kermes.e2e.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/** A client of each {@link Habit} for each of a few slots. A slot gets a new register and a new list in every round. */
final class Workload implements AutoCloseable {
    /** Hash tags, of which each shard has two at first. */
    private static final List<String> TAGS = List.of("{b}", "{f}", "{c}", "{g}", "{a}", "{d}");

    static final int CLIENTS = TAGS.size() * Habit.values().length;

    private static final Duration PAUSE = Duration.ofMillis(25);

    private final List<Session> sessions = new ArrayList<>();
    private final List<Loop> loops = new ArrayList<>();
    private volatile int round = 1;

    Workload(Cluster cluster, History history, SplittableRandom seeds) {
        for (String tag : TAGS) {
            for (Habit habit : Habit.values()) {
                int client = sessions.size();
                RandomGenerator random = seeds.split();
                var session = new Session(cluster, habit, random);
                sessions.add(session);
                loops.add(new Loop(cluster.stretch(PAUSE), () -> {
                    Operation.Kind kind = habit.pick(random);
                    String key = tag + (kind == Operation.Kind.RPUSH ? "list-" : "register-") + round;
                    history.perform(client, session, kind, key);
                }));
            }
        }
    }

    static List<Integer> slots(Node any) {
        return TAGS.stream()
                .map(tag -> Math.toIntExact(
                        any.server().call("CLUSTER", "KEYSLOT", tag).asLong()))
                .toList();
    }

    void begin(Round next) {
        round = next.number();
    }

    @Override
    public void close() {
        loops.forEach(Loop::stop);
        loops.forEach(Loop::close);
        sessions.forEach(Session::close);
    }
}
