package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.admin.Info;
import io.kermes.dataplane.command.admin.InfoFields;
import io.kermes.dataplane.command.admin.InfoSection;

/** INFO's persistence section. */
final class PersistenceInfo {
    private PersistenceInfo() {}

    static void addTo(Info info, Persistence persistence) {
        info.add(InfoSection.PERSISTENCE, fields -> {
            persistence.loading.describe(fields);
            describeSaves(persistence.saver, fields);
            fields.put("rdb_last_load_keys_expired", persistence.keysExpired())
                    .put("rdb_last_load_keys_loaded", persistence.keysLoaded());
            describeAof(persistence.aof, fields);
        });
        // Nothing forks, but dashboards ask.
        info.add(InfoSection.STATS, fields -> fields.put("latest_fork_usec", 0).put("total_forks", 0));
    }

    private static void describeSaves(Saver saver, InfoFields fields) {
        Runs saves = saver.runs();
        fields.put("rdb_changes_since_last_save", saver.unsavedChanges())
                .put("rdb_bgsave_in_progress", saves.isUnderWay() || saves.isWanted() ? 1 : 0)
                .put("rdb_last_save_time", saver.lastSaveSeconds())
                .put("rdb_last_bgsave_status", status(saves.lastFailed()))
                .put("rdb_last_bgsave_time_sec", saves.lastSeconds())
                .put("rdb_current_bgsave_time_sec", saves.currentSeconds())
                .put("rdb_saves", saves.count())
                .put("rdb_last_cow_size", 0);
    }

    private static void describeAof(AppendOnly aof, InfoFields fields) {
        Runs rewrites = aof.rewrites();
        fields.put("aof_enabled", aof.isEnabled() ? 1 : 0)
                .put("aof_rewrite_in_progress", rewrites.isUnderWay() || rewrites.isWanted() ? 1 : 0)
                .put("aof_rewrite_scheduled", rewrites.isWanted() ? 1 : 0)
                .put("aof_last_rewrite_time_sec", rewrites.lastSeconds())
                .put("aof_current_rewrite_time_sec", rewrites.currentSeconds())
                .put("aof_last_bgrewrite_status", status(rewrites.lastFailed()))
                .put("aof_rewrites", rewrites.count())
                .put("aof_rewrites_consecutive_failures", rewrites.failuresInARow())
                .put("aof_last_write_status", status(aof.isFailing()))
                .put("aof_last_cow_size", 0);
        if (aof.isEnabled()) {
            fields.put("aof_current_size", aof.currentBytes())
                    .put("aof_base_size", aof.baseBytes())
                    .put("aof_pending_rewrite", rewrites.isWanted() ? 1 : 0)
                    .put("aof_buffer_length", aof.pendingBytes());
        }
    }

    private static String status(boolean failed) {
        return failed ? "err" : "ok";
    }
}
