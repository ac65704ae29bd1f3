package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.type.AddressList;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Chooses and deletes the key that is least worth keeping. An exact order would cost every key two pointers and every
 * read a write; so it samples, and keeps the best candidates of earlier samples in a small pool.
 */
public final class Evictor {
    private static final int POOL_SIZE = 16;

    private final Keyspace keyspace;
    private final Entry entry;
    private final AddressList records = new AddressList();
    private final Scratch scratch = new Scratch();
    /** The most deserving of eviction is last. Keys are held by name, since they can move or go. */
    private final List<Candidate> pool = new ArrayList<>();

    private EvictionPolicy policy = EvictionPolicy.NOEVICTION;
    private int samples = 1;

    private record Candidate(KeyName key, long score) {}

    /** How an attempt to free memory ended. */
    public enum Outcome {
        PROGRESS,
        /** The chosen key may not change for the moment. */
        FROZEN,
        NOTHING_TO_EVICT
    }

    public Evictor(Keyspace keyspace) {
        this.keyspace = keyspace;
        this.entry = new Entry(keyspace.values);
    }

    public void configure(EvictionPolicy newPolicy, int newSamples) {
        policy = newPolicy;
        samples = newSamples;
        pool.clear();
    }

    /** Frees memory that is already on its way out, or else evicts one key. */
    public Outcome freeSome() {
        if (keyspace.keysAwaitingFree() > 0) {
            keyspace.reclaimer.step();
            return Outcome.PROGRESS;
        }
        Database database = policy.order == EvictionPolicy.Order.NONE ? null : pickDatabase();
        if (database == null) {
            return Outcome.NOTHING_TO_EVICT;
        }
        if (policy.order == EvictionPolicy.Order.RANDOM) {
            Partition partition = database.partitions.pick(policy.candidates, keyspace.random());
            return evict(
                    database,
                    entry.point(
                            partition, keyspace.index.random(partition.table(policy.candidates), keyspace.random())));
        }
        return sample(database) ? evictBestOfPool() : evict(database, entry);
    }

    /** With chances in proportion to its candidates. */
    private @Nullable Database pickDatabase() {
        Database picked = null;
        long total = 0;
        for (int number = 0; number < keyspace.databaseCount(); number++) {
            long size = keyspace.database(number).partitions.size(policy.candidates);
            total += size;
            if (size > 0 && keyspace.random().nextLong(total) < size) {
                picked = keyspace.database(number);
            }
        }
        return picked;
    }

    /**
     * Samples whole chains, which are as random as their keys' hashes, and cost one cache miss to find. Returns false,
     * with the entry on it, at a key too long for the pool.
     */
    private boolean sample(Database database) {
        for (int sampled = 0; sampled < samples; sampled += records.size()) {
            Partition partition = database.partitions.pick(policy.candidates, keyspace.random());
            records.clear();
            keyspace.index.scan(
                    partition.table(policy.candidates), keyspace.random().nextLong(), records);
            records.touchAll(0);
            for (int i = 0; i < records.size(); i++) {
                if (!KeyName.fits(entry.point(partition, records.get(i)).key())) {
                    return false;
                }
                offer(database, entry);
            }
        }
        return true;
    }

    private void offer(Database database, Entry sampled) {
        long score = score(sampled);
        if (pool.size() == POOL_SIZE) {
            if (score <= pool.getFirst().score()) {
                return;
            }
            pool.removeFirst();
        }
        int place = pool.size();
        while (place > 0 && pool.get(place - 1).score() >= score) {
            place--;
        }
        pool.add(place, new Candidate(new KeyName(database, sampled.key()), score));
    }

    /** A candidate that has been used since it was sampled is spared. */
    private Outcome evictBestOfPool() {
        while (!pool.isEmpty()) {
            Candidate best = pool.removeLast();
            scratch.reset();
            Entry found =
                    best.key().database().findEvenIfDue(scratch.of(best.key().name()));
            if (found != null && isCandidate(best.key().database(), found) && score(found) >= best.score()) {
                return evict(best.key().database(), found);
            }
        }
        return Outcome.PROGRESS;
    }

    private boolean isCandidate(Database database, Entry found) {
        return !database.partitions.isHidden(found.partition.slot)
                && (policy.candidates == KeySet.ALL || found.expiresAtMs() != Entry.NEVER);
    }

    private long score(Entry scored) {
        return switch (policy.order) {
            case LEAST_FREQUENT -> -keyspace.accessClock.frequency(scored);
            case SOONEST_TO_EXPIRE -> -scored.expiresAtMs();
            case LEAST_RECENT, RANDOM, NONE -> keyspace.accessClock.idleSeconds(scored);
        };
    }

    private Outcome evict(Database database, Entry victim) {
        if (!keyspace.mayChangeUnasked(victim)) {
            return Outcome.FROZEN;
        }
        keyspace.stats().countEvicted();
        database.removeUnasked(victim, EventClass.EVICTED, "evicted");
        // Each eviction is a unit of its own: together they would look like a transaction across slots.
        keyspace.commit();
        return Outcome.PROGRESS;
    }
}
