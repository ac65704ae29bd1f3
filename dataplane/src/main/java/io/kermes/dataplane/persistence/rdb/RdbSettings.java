package io.kermes.dataplane.persistence.rdb;

import io.kermes.dataplane.config.Setting;
import java.util.List;

/** The settings of the RDB format. */
public final class RdbSettings {
    public static final Setting<Boolean> COMPRESSION = Setting.bool("rdbcompression", true);

    public static final List<Setting<?>> ALL = List.of(COMPRESSION);

    private RdbSettings() {}
}
