package io.kermes.dataplane.script;

import io.kermes.dataplane.config.Setting;
import java.util.List;

/** The limits on scripts. */
public final class ScriptSettings {
    static final Setting<Integer> BUSY_AFTER_MS =
            Setting.integer("busy-reply-threshold", 5000, 0, Integer.MAX_VALUE).alias("lua-time-limit");
    static final Setting<Long> MEMORY_LIMIT_BYTES = Setting.bytes("lua-memory-limit", 256L << 20, 1L << 20, 1L << 30);

    public static final List<Setting<?>> ALL = List.of(BUSY_AFTER_MS, MEMORY_LIMIT_BYTES);

    private ScriptSettings() {}
}
