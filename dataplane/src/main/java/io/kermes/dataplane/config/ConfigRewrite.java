package io.kermes.dataplane.config;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The settings of one moment, which another thread can then put into a config file with the fewest changes. */
public final class ConfigRewrite {
    private static final List<String> CLEARING_LINE = List.of("");

    private final Config wanted;
    private final Map<Setting<?>, Lines> specialLines = new HashMap<>();

    /** A setting's lines, as the words after its name. It runs on the thread that writes, and may refuse. */
    public interface Lines {
        /** {@code included} has the lines that included files give a repeated setting. Those files never change. */
        List<List<String>> besides(List<Directive> included);
    }

    /** Call it on the thread that changes the settings. */
    public ConfigRewrite(Config config) {
        wanted = config.copy();
        config.rewriters().forEach((setting, lines) -> specialLines.put(setting, lines.get()));
    }

    /** It blocks, and fails with a {@link ConfigException}. */
    public void writeTo(Path path) {
        DirectiveFile file = DirectiveFile.read(path);
        Config included = new Config(wanted.settings());
        Set<Setting<?>> givenByIncludes = ConfigLoader.loadIncluded(included, file.get(List.of(ConfigLoader.INCLUDE)));
        for (Setting<?> setting : wanted.settings()) {
            Lines special = specialLines.get(setting);
            if (special != null) {
                file.put(setting.names(), special.besides(included.directives(setting)));
            } else if (givenByIncludes.contains(setting)) {
                putOver(included, file, setting);
            } else if (!setting.isRepeated()) {
                put(file, setting);
            }
        }
        file.save();
    }

    private <T> void put(DirectiveFile file, Setting<T> setting) {
        T value = wanted.get(setting);
        List<List<String>> old = file.get(setting.names());
        if (!gives(old, setting, value)) {
            file.put(setting.names(), setting.lines(value));
        }
    }

    /** Only lines that follow all included files are sure to win. */
    private <T> void putOver(Config included, DirectiveFile file, Setting<T> setting) {
        T value = wanted.get(setting);
        boolean agrees = value.equals(included.get(setting));
        if (agrees && !setting.addsUp()) {
            if (!file.get(setting.names()).isEmpty()) {
                put(file, setting);
            }
            return;
        }
        file.put(setting.names(), List.of());
        if (!agrees) {
            Stream<List<String>> clearing = setting.addsUp() ? Stream.of(CLEARING_LINE) : Stream.empty();
            file.put(
                    setting.names(),
                    Stream.concat(clearing, setting.lines(value).stream()).toList());
        }
    }

    /** Lines that still give the value keep their spelling, such as {@code 1gb}, unless one of them is a duplicate. */
    private static <T> boolean gives(List<List<String>> lines, Setting<T> setting, T value) {
        try {
            return lines.size() <= setting.lines(value).size()
                    && ConfigLoader.valueOf(setting, lines).equals(value);
        } catch (ConfigException _) {
            return false;
        }
    }
}
