package io.kermes.dataplane.command;

import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.config.Setting;
import java.util.List;

/** Settings that commands of several families obey. */
public final class CommandSettings {
    /** The most that a request, or a string, can ever be. */
    public static final int MAX_REQUEST_BYTES = Integer.MAX_VALUE - (64 << 20);

    public static final Setting<Long> MAX_BULK_BYTES =
            Setting.bytes("proto-max-bulk-len", 512L << 20, 1 << 20, Long.MAX_VALUE);

    public static final Setting<OutputLimits> OUTPUT_LIMITS = Setting.cumulative(
                    "client-output-buffer-limit", OutputLimits.DEFAULT, OutputLimits::amendedBy, OutputLimits::print)
            .inLinesOf(OutputLimits.WORDS_PER_CLASS);

    public static final Setting<Audience> MAY_CHANGE_GUARDED =
            Setting.choice("enable-protected-configs", Audience.NO).startupOnly();

    static final Setting<List<Directive>> RENAMES = Setting.repeated("rename-command");

    public static final List<Setting<?>> ALL = List.of(MAX_BULK_BYTES, OUTPUT_LIMITS, MAY_CHANGE_GUARDED, RENAMES);

    private CommandSettings() {}

    /** The longest string that may be sent or stored. */
    public static int maxBulkBytes(Config config) {
        return (int) Math.min(config.get(MAX_BULK_BYTES), MAX_REQUEST_BYTES);
    }
}
