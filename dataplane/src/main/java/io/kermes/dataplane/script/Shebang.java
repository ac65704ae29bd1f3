package io.kermes.dataplane.script;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.LineSplitter;
import io.kermes.dataplane.memory.Slice;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A source's first line, such as {@code #!lua flags=no-writes}.
 *
 * @param code the rest, from the line break on so that lines keep their numbers
 */
record Shebang(String engine, List<String> options, Slice code) {
    private static final int MAX_LINE_BYTES = 4096;
    private static final String FLAGS = "flags=";

    static boolean begins(Slice source) {
        return source.length() >= 2 && source.byteAt(0) == '#' && source.byteAt(1) == '!';
    }

    static Shebang parse(Slice source, String errorIfMalformed) {
        int end = source.indexOf('\n', 0);
        if (!begins(source) || end < 0 || end > MAX_LINE_BYTES) {
            throw CommandError.of(errorIfMalformed);
        }
        try {
            // With its # the line would pass for a comment.
            List<String> words = LineSplitter.split(source.subSequence(1, end).toString());
            return new Shebang(
                    words.getFirst().substring(1),
                    words.subList(1, words.size()),
                    source.subSequence(end, source.length()));
        } catch (ConfigException _) {
            throw CommandError.of(errorIfMalformed);
        }
    }

    static Traits traitsOfScript(Slice source) {
        return begins(source) ? ofScript(source).scriptTraits() : Traits.UNDECLARED;
    }

    static Slice codeOfScript(Slice source) {
        return begins(source) ? ofScript(source).code() : source;
    }

    String libraryName() {
        String name = null;
        for (String option : options) {
            if (!option.toLowerCase(Locale.ROOT).startsWith("name=")) {
                throw CommandError.of("Invalid metadata value given: " + option);
            }
            if (name != null) {
                throw CommandError.of("Invalid metadata value, name argument was given multiple times");
            }
            name = option.substring("name=".length());
        }
        if (name == null) {
            throw CommandError.of("Library name was not given");
        }
        return name;
    }

    private static Shebang ofScript(Slice source) {
        return parse(source, "Invalid script shebang");
    }

    private Traits scriptTraits() {
        if (!engine.equals("lua")) {
            throw CommandError.of("Unexpected engine in script shebang: #!" + engine);
        }
        Set<ScriptFlag> flags = EnumSet.noneOf(ScriptFlag.class);
        for (String option : options) {
            if (!option.startsWith(FLAGS)) {
                throw CommandError.of("Unknown lua shebang option: " + option);
            }
            if (!option.equals(FLAGS)) {
                Stream.of(option.substring(FLAGS.length()).split(",", -1))
                        .map(Shebang::flag)
                        .forEach(flags::add);
            }
        }
        return new Traits(true, flags);
    }

    private static ScriptFlag flag(String label) {
        return ScriptFlag.labelled(label)
                .orElseThrow(() -> CommandError.of("Unexpected flag in script shebang: " + label));
    }
}
