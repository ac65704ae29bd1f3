package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.cluster.state.Environment;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/** The migrations under way, and the latest that have ended. */
public final class Jobs {
    static final int MAX_ENDED = 1000;

    private final Environment environment;
    private final Deque<Job> newestFirst = new ArrayDeque<>();

    public Jobs(Environment environment) {
        this.environment = environment;
    }

    public List<Job> all() {
        return List.copyOf(newestFirst);
    }

    /** The first of these slots that is being moved, or -1. */
    public int firstMoving(BitSet slots) {
        BitSet moving = new BitSet();
        newestFirst.stream()
                .filter(Job::isActive)
                .forEach(job -> moving.or(job.plan().slots()));
        moving.and(slots);
        return moving.nextSetBit(0);
    }

    Job add(Plan plan, boolean export) {
        newestFirst.stream()
                .filter(job -> !job.isActive())
                .skip(MAX_ENDED - 1)
                .toList()
                .forEach(newestFirst::remove);
        newestFirst.addFirst(new Job(plan, export, environment));
        return newestFirst.getFirst();
    }
}
