package io.kermes.dataplane.log;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

public final class LogSettings {
    private static final Setting<Level> LEVEL = Setting.choice("loglevel", Level.NOTICE);
    private static final Setting<String> FILE = Setting.text("logfile", "").startupOnly();

    public static final List<Setting<?>> ALL = List.of(LEVEL, FILE);

    private LogSettings() {}

    /** Call after loading the config, so that its notices reach the log that it names, from the folder. */
    public static void apply(Config config, Path folder) {
        config.watch(LEVEL, Log.WRITER::setThreshold);
        config.watch(FILE, name -> Log.WRITER.setDestination(open(name, folder)));
        config.watchNoEffect(Log::notice);
    }

    private static Destination open(String name, Path folder) {
        if (name.isEmpty()) {
            return Destination.standardOutput();
        }
        Destination file = Destination.file(folder.resolve(ByteText.toPath(name)));
        try {
            file.write("");
        } catch (IOException e) {
            throw new ConfigException("can't open the log file " + e.getMessage(), e);
        }
        return file;
    }
}
