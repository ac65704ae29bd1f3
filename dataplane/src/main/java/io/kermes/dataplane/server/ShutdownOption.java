package io.kermes.dataplane.server;

import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.config.Values;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A word of SHUTDOWN, or of the settings that say what a signal does. */
enum ShutdownOption {
    SAVE,
    NOSAVE,
    /** Without waiting for replicas. */
    NOW,
    /** Even if the data cannot be put on disk. */
    FORCE;

    /** Null if the words are not a valid combination. */
    static @Nullable Set<ShutdownOption> parse(List<String> words) {
        Set<ShutdownOption> options = EnumSet.noneOf(ShutdownOption.class);
        for (String word : words) {
            if (Stream.of(values()).noneMatch(option -> option.name().equalsIgnoreCase(word))) {
                return null;
            }
            options.add(valueOf(word.toUpperCase(Locale.ROOT)));
        }
        return options.contains(SAVE) && options.contains(NOSAVE) ? null : options;
    }

    static Setting<Set<ShutdownOption>> setting(String name) {
        return Setting.custom(
                name,
                Set.of(),
                text -> {
                    Set<ShutdownOption> options = parse(Stream.of(text.split(" "))
                            .filter(word -> !word.equalsIgnoreCase("default"))
                            .toList());
                    if (options == null) {
                        throw new ConfigException(
                                "argument(s) must be one of the following: default, save, nosave, now, force");
                    }
                    return options;
                },
                options -> options.isEmpty()
                        ? "default"
                        : options.stream().map(Values::nameOf).collect(Collectors.joining(" ")));
    }
}
