package io.kermes.e2e.chaos;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;

/**
 * One fault of the schedule. It names its victims by role, since each product elects in its own way.
 *
 * @param replica which of the shard's replicas, if the fault needs one
 * @param calm the time before the fault
 * @param hold how long the fault lasts once it has had its effect
 */
record Round(int number, Fault fault, int shard, int replica, Duration calm, Duration hold) {
    /** Deals the faults from shuffled packs, so that every kind comes about equally often. */
    static List<Round> schedule(long seed, int rounds) {
        var random = new SplittableRandom(seed);
        var pack = new ArrayList<Fault>();
        var schedule = new ArrayList<Round>();
        for (int number = 1; number <= rounds; number++) {
            if (pack.isEmpty()) {
                Collections.addAll(pack, Fault.values());
            }
            schedule.add(new Round(
                    number,
                    pack.remove(random.nextInt(pack.size())),
                    random.nextInt(Cluster.SHARDS),
                    random.nextInt(Cluster.COPIES - 1),
                    Duration.ofMillis(random.nextInt(300, 800)),
                    Duration.ofMillis(random.nextInt(1000, 1500))));
        }
        return schedule;
    }
}
