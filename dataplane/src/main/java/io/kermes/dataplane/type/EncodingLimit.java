package io.kermes.dataplane.type;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import java.util.List;
import java.util.stream.Stream;

/** The sizes at which values change layout, under Redis's names for them. */
public enum EncodingLimit {
    /** Elements a chunk; or from -1 to -5, 4 to 64 KiB a chunk. */
    LIST_CHUNK_SIZE(Setting.custom("list-max-listpack-size", -2L, EncodingLimit::parseChunkSize, String::valueOf)
            .alias("list-max-ziplist-size")),
    HASH_MAX_ENTRIES(size("hash-max-listpack-entries", 512).alias("hash-max-ziplist-entries")),
    HASH_MAX_VALUE_BYTES(size("hash-max-listpack-value", 64).alias("hash-max-ziplist-value")),
    SET_MAX_INTEGERS(size("set-max-intset-entries", 512)),
    SET_MAX_ENTRIES(size("set-max-listpack-entries", 128)),
    SET_MAX_VALUE_BYTES(size("set-max-listpack-value", 64)),
    ZSET_MAX_ENTRIES(size("zset-max-listpack-entries", 128).alias("zset-max-ziplist-entries")),
    ZSET_MAX_VALUE_BYTES(size("zset-max-listpack-value", 64).alias("zset-max-ziplist-value")),
    STREAM_NODE_MAX_ENTRIES(size("stream-node-max-entries", 100)),
    STREAM_NODE_MAX_BYTES(size("stream-node-max-bytes", 4096)),
    HLL_SPARSE_MAX_BYTES(size("hll-sparse-max-bytes", 3000));

    public static final List<Setting<?>> SETTINGS = Stream.<Setting<?>>concat(
                    Stream.of(values()).map(limit -> limit.setting),
                    Stream.of(Setting.integer("list-compress-depth", 0, 0, Integer.MAX_VALUE)
                            .noEffect("lists are not compressed")))
            .toList();

    @SuppressWarnings("ImmutableEnumChecker") // A setting is immutable.
    final Setting<Long> setting;

    EncodingLimit(Setting<Long> setting) {
        this.setting = setting;
    }

    private static Setting<Long> size(String name, long defaultValue) {
        return Setting.bytes(name, defaultValue, 0, Long.MAX_VALUE);
    }

    private static Long parseChunkSize(String text) {
        try {
            return (long) Integer.parseInt(text);
        } catch (NumberFormatException _) {
            throw new ConfigException("argument couldn't be parsed into an integer");
        }
    }
}
