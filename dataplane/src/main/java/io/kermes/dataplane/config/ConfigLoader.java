package io.kermes.dataplane.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.StreamSupport;

/** Reads the file, then standard input, then the command line's directives; the last value given wins. */
public final class ConfigLoader {
    static final String INCLUDE = "include";

    private static final int MAX_INCLUDE_DEPTH = 16;
    private static final int MAX_SHOWN_CHARS = 200;
    private static final String STANDARD_INPUT = "standard input";
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[]");

    private final Config config;
    private final Set<Setting<?>> given = new HashSet<>();

    private ConfigLoader(Config config) {
        this.config = config;
    }

    public static void load(Config config, String[] commandLine) {
        load(config, CommandLine.parse(List.of(commandLine)), System.in);
    }

    static void load(Config config, CommandLine commandLine, InputStream stdin) {
        ConfigLoader loader = new ConfigLoader(config);
        Path file = null;
        if (commandLine.file() != null) {
            loader.include(commandLine.file(), 0);
            file = ByteText.toPath(commandLine.file()).toAbsolutePath();
        }
        String input = null;
        if (commandLine.readsStdin()) {
            input = TextFile.text(stdin, STANDARD_INPUT);
            loader.read(STANDARD_INPUT, TextFile.lines(input), 0);
        }
        config.setSource(new ConfigSource(file, input));
        for (List<String> words : commandLine.directives()) {
            at("command line", () -> loader.apply("command line", words, 0));
        }
    }

    /** Loads only the files that these lines include, and returns the settings that they give. */
    static Set<Setting<?>> loadIncluded(Config config, List<List<String>> includes) {
        ConfigLoader loader = new ConfigLoader(config);
        includes.forEach(values -> loader.include(single(INCLUDE, values), 1));
        return loader.given;
    }

    /** What a file with just these lines for the setting makes of it. */
    static <T> T valueOf(Setting<T> setting, List<List<String>> lines) {
        ConfigLoader loader = new ConfigLoader(new Config(List.of(setting)));
        lines.forEach(values -> loader.set(setting, values));
        return loader.config.get(setting);
    }

    private void include(String pattern, int depth) {
        if (depth > MAX_INCLUDE_DEPTH) {
            throw new ConfigException(
                    "includes nest more than " + MAX_INCLUDE_DEPTH + " deep: does a file include itself?");
        }
        for (Path file : matches(ByteText.toPath(pattern))) {
            read(file.toString(), TextFile.lines(file), depth);
        }
    }

    /** The file's name may hold wildcards, which may match nothing. */
    private static List<Path> matches(Path pattern) {
        String name = Objects.toString(pattern.getFileName(), "");
        if (!WILDCARD.matcher(name).find() || Files.exists(pattern)) {
            return List.of(pattern);
        }
        Path folder = Objects.requireNonNullElse(pattern.getParent(), Path.of("."));
        if (!Files.isDirectory(folder) && !WILDCARD.matcher(folder.toString()).find()) {
            return List.of();
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, name)) {
            return StreamSupport.stream(files.spliterator(), false).sorted().toList();
        } catch (IOException e) {
            throw TextFile.unreadable(folder.toString(), e);
        } catch (PatternSyntaxException e) {
            throw new ConfigException("bad wildcard in " + pattern + ": " + e.getDescription(), e);
        }
    }

    private void read(String source, List<String> lines, int depth) {
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            String place = source + ":" + (i + 1);
            at(place, () -> apply(place, LineSplitter.split(line), depth));
        }
    }

    private void apply(String place, List<String> words, int depth) {
        if (words.isEmpty()) {
            return;
        }
        String name = words.getFirst();
        List<String> values = words.subList(1, words.size());
        if (name.equalsIgnoreCase(INCLUDE)) {
            include(single(INCLUDE, values), depth + 1);
            return;
        }
        Setting<?> setting = config.find(name);
        if (setting == null) {
            throw unknown(name);
        }
        if (setting.isRepeated()) {
            config.append(setting, new Directive(place, List.copyOf(values)));
        } else {
            set(setting, values);
        }
    }

    private <T> void set(Setting<T> setting, List<String> values) {
        String text = setting.takesManyWords() ? String.join(" ", values) : single(setting.name(), values);
        boolean adds = !given.add(setting) && setting.addsUp() && !text.isEmpty();
        String directive = setting.isSecret() ? setting.name() : setting.name() + " " + shown(text);
        at(directive, () -> {
            T current = config.get(setting);
            T value = setting.parse(current, text);
            if (adds) {
                value = setting.parse(current, (setting.print(current) + " " + text).strip());
            }
            config.set(setting, value);
        });
    }

    private static String single(String name, List<String> values) {
        if (values.size() == 1) {
            return values.getFirst();
        }
        boolean hasComment = values.stream().skip(1).anyMatch(value -> value.startsWith("#"));
        throw new ConfigException(name + " takes one value, not " + values.size()
                + (hasComment ? ": a comment needs a line of its own" : ""));
    }

    /** Shows only the name's first part, since {@code requirepass=secret} is a likely slip. */
    private ConfigException unknown(String word) {
        String name = word.split("[=:]", -1)[0];
        String hint = Spelling.nearest(name.toLowerCase(Locale.ROOT), config.names())
                .map(nearest -> ": did you mean '" + nearest + (name.equals(word) ? "'?" : " VALUE'?"))
                .orElse("");
        return new ConfigException(
                "unknown directive " + shown(name.equals(word) ? name : name + word.charAt(name.length())) + hint);
    }

    /** Escapes all but printable ASCII, which also brings invisible characters to light. */
    private static String shown(String text) {
        StringBuilder shown = new StringBuilder("'");
        text.chars()
                .limit(MAX_SHOWN_CHARS)
                .forEach(c -> shown.append(c >= ' ' && c <= '~' ? Character.toString(c) : "\\x%02x".formatted(c)));
        return shown.append("'").toString();
    }

    private static void at(String place, Runnable step) {
        try {
            step.run();
        } catch (ConfigException e) {
            throw new ConfigException(place + ": " + e.getMessage(), e);
        }
    }
}
