package io.kermes.dataplane.keyspace;

import io.kermes.dataplane.type.AddressList;

/**
 * Deletes expired keys that nobody asks for. It scans the keys that have an expiry time, a sample at a step, and goes
 * on for as long as enough of each sample had expired. So its effort follows the amount of garbage.
 */
final class ActiveExpiry implements Chore {
    private static final int SAMPLE_KEYS = 128;
    private static final int TOLERATED_EXPIRED_PERCENT = 5;
    private static final int AVERAGE_TTL_SAMPLES = 16;

    private final Keyspace keyspace;
    private final long[] cursors;
    private final double[] averageTtlMs;
    private final AddressList records = new AddressList();
    private final Entry entry;
    private int current;

    ActiveExpiry(Keyspace keyspace, int databaseCount) {
        this.keyspace = keyspace;
        this.entry = new Entry(keyspace.values);
        this.cursors = new long[databaseCount];
        this.averageTtlMs = new double[databaseCount];
    }

    long averageTtlMs(int database) {
        return keyspace.database(database).expiringSize() == 0 ? 0 : (long) averageTtlMs[database];
    }

    @Override
    public boolean step() {
        while (current < cursors.length) {
            Database database = keyspace.database(current);
            if (database.expiringSize() > 0) {
                current += sample(database) ? 0 : 1;
                return true;
            }
            averageTtlMs[current++] = 0;
        }
        current = 0;
        return false;
    }

    /** Returns whether another sample is worth taking. */
    private boolean sample(Database database) {
        long sizeBefore = database.expiringSize();
        boolean fromStart = cursors[current] == 0;
        int sampled = 0;
        int living = 0;
        double totalTtlMs = 0;
        do {
            Partition partition = database.partitions.at(KeySet.EXPIRING, cursors[current]);
            if (partition == null) {
                cursors[current] = 0;
                break;
            }
            records.clear();
            cursors[current] = database.partitions.scan(partition, KeySet.EXPIRING, cursors[current], records);
            records.touchAll(0);
            for (int i = 0; i < records.size(); i++, sampled++) {
                if (!database.expireIfDue(entry.point(partition, records.get(i)))) {
                    totalTtlMs +=
                            (double) (entry.expiresAtMs() - keyspace.moment().nowMs());
                    living++;
                }
                // Each deletion is a unit of its own: together they would look like a transaction across slots.
                keyspace.commit();
            }
        } while (sampled < SAMPLE_KEYS && cursors[current] != 0);
        if (living > 0) {
            double weight = averageTtlMs[current] == 0 ? 1 : 1.0 / AVERAGE_TTL_SAMPLES;
            averageTtlMs[current] += (totalTtlMs / living - averageTtlMs[current]) * weight;
        }
        boolean cutShort = sampled < SAMPLE_KEYS && !fromStart;
        return cutShort || (sizeBefore - database.expiringSize()) * 100 > (long) sampled * TOLERATED_EXPIRED_PERCENT;
    }
}
