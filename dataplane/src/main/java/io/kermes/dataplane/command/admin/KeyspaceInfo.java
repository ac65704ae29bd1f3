package io.kermes.dataplane.command.admin;

import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.keyspace.Keyspace;
import io.kermes.dataplane.keyspace.KeyspaceStats;

/** INFO's account of the keys. */
public final class KeyspaceInfo {
    private KeyspaceInfo() {}

    public static void addTo(Info info, Keyspace keyspace) {
        KeyspaceStats stats = keyspace.stats();
        info.add(
                InfoSection.STATS,
                fields -> fields.put("expired_keys", stats.expiredKeys())
                        .put("expired_subkeys", stats.expiredFields())
                        .put("evicted_keys", stats.evictedKeys())
                        .put("keyspace_hits", stats.hits())
                        .put("keyspace_misses", stats.misses()));
        info.add(InfoSection.CLUSTER, fields -> fields.put("cluster_enabled", keyspace.isSlotted() ? 1 : 0));
        info.add(InfoSection.KEYSPACE, fields -> putDatabases(fields, keyspace));
        info.add(
                InfoSection.UNLISTED,
                fields -> fields.put("databases", keyspace.isSlotted() ? 1 : keyspace.databaseCount()));
        info.onReset(stats::reset);
    }

    private static void putDatabases(InfoFields fields, Keyspace keyspace) {
        for (int number = 0; number < keyspace.databaseCount(); number++) {
            Database database = keyspace.database(number);
            if (database.size() > 0) {
                fields.put(
                        "db" + number,
                        "keys=" + database.size() + ",expires=" + database.expiringSize() + ",avg_ttl="
                                + keyspace.averageTtlMs(database));
            }
        }
    }
}
