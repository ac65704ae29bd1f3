package io.kermes.dataplane.persistence;

import io.kermes.dataplane.config.Setting;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Settings of the RDB file and the AOF. */
public final class PersistenceSettings {
    static final Setting<List<SaveRule>> SAVE = Setting.custom(
                    "save",
                    SaveRule.parseAll("3600 1 300 100 60 10000"),
                    SaveRule::parseAll,
                    rules -> rules.stream().map(SaveRule::toString).collect(Collectors.joining(" ")))
            .addingUp()
            .inLinesOf(2);
    static final Setting<String> RDB_FILE = fileName("dbfilename", "dump.rdb").guarded();
    static final Setting<Boolean> CHECKSUM = Setting.bool("rdbchecksum", true).startupOnly();
    static final Setting<Boolean> STOP_WRITES_ON_ERROR = Setting.bool("stop-writes-on-bgsave-error", true);
    static final Setting<Boolean> RDB_INCREMENTAL_SYNC = Setting.bool("rdb-save-incremental-fsync", true);
    static final Setting<Integer> KEY_SAVE_DELAY_MICROS =
            Setting.count("rdb-key-save-delay", 0).hidden();
    static final Setting<Integer> KEY_LOAD_DELAY_MICROS =
            Setting.count("key-load-delay", 0).hidden();

    static final Setting<Boolean> APPEND_ONLY = Setting.bool("appendonly", false);
    static final Setting<String> AOF_FILE =
            fileName("appendfilename", "appendonly.aof").startupOnly();
    static final Setting<String> AOF_FOLDER =
            fileName("appenddirname", "appendonlydir").startupOnly();
    static final Setting<Fsync> FSYNC = Setting.choice("appendfsync", Fsync.EVERYSEC);
    static final Setting<Boolean> NO_FSYNC_ON_REWRITE = Setting.bool("no-appendfsync-on-rewrite", false);
    static final Setting<Integer> REWRITE_PERCENT = Setting.count("auto-aof-rewrite-percentage", 100);
    static final Setting<Long> REWRITE_MIN_BYTES =
            Setting.bytes("auto-aof-rewrite-min-size", 64 << 20, 0, Long.MAX_VALUE);
    static final Setting<Boolean> LOAD_TRUNCATED = Setting.bool("aof-load-truncated", true);
    static final Setting<Boolean> RDB_PREAMBLE = Setting.bool("aof-use-rdb-preamble", true);
    static final Setting<Boolean> TIMESTAMPS = Setting.bool("aof-timestamp-enabled", false);
    static final Setting<Boolean> AOF_INCREMENTAL_SYNC = Setting.bool("aof-rewrite-incremental-fsync", true);

    public static final List<Setting<?>> ALL = List.of(
            SAVE,
            RDB_FILE,
            CHECKSUM,
            STOP_WRITES_ON_ERROR,
            RDB_INCREMENTAL_SYNC,
            KEY_SAVE_DELAY_MICROS,
            KEY_LOAD_DELAY_MICROS,
            APPEND_ONLY,
            AOF_FILE,
            AOF_FOLDER,
            FSYNC,
            NO_FSYNC_ON_REWRITE,
            REWRITE_PERCENT,
            REWRITE_MIN_BYTES,
            LOAD_TRUNCATED,
            RDB_PREAMBLE,
            TIMESTAMPS,
            AOF_INCREMENTAL_SYNC,
            Setting.bool("rdb-del-sync-files", false).noEffect("replication leaves no file behind"));

    private PersistenceSettings() {}

    private static Setting<String> fileName(String name, String defaultValue) {
        return Setting.text(name, defaultValue)
                .requiring(
                        text -> !Set.of("", ".", "..").contains(text)
                                && text.chars().noneMatch(letter -> "/\\\0".indexOf(letter) >= 0),
                        name + " can't be a path, just a filename");
    }
}
