package io.kermes.dataplane.config;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code [file] [-] [--directive value ...] [-]}, where a dash asks for standard input. Words are {@link ByteText}. */
record CommandLine(@Nullable String file, boolean readsStdin, List<List<String>> directives) {
    private static final String STDIN = "-";
    private static final String PREFIX = "--";
    private static final char UNDECODABLE = 0xFFFD;

    static CommandLine parse(List<String> arguments) {
        List<String> rest =
                new ArrayList<>(arguments.stream().map(CommandLine::toBytes).toList());
        String file = rest.isEmpty() || rest.getFirst().startsWith("-") ? null : rest.removeFirst();
        boolean readsStdin = false;
        List<List<String>> directives = new ArrayList<>();
        while (!rest.isEmpty()) {
            String argument = rest.removeFirst();
            if (argument.equals(STDIN) && (directives.isEmpty() || rest.isEmpty()) && !needsValue(directives)) {
                readsStdin = true;
            } else if (argument.startsWith(PREFIX) && !needsValue(directives)) {
                directives.add(new ArrayList<>(LineSplitter.split(argument.substring(PREFIX.length()))));
            } else if (directives.isEmpty()) {
                throw new ConfigException("unexpected argument '" + ByteText.toUnicode(argument)
                        + "': expected [redis.conf] [--directive value ...]");
            } else {
                directives.getLast().add(argument);
            }
        }
        return new CommandLine(file, readsStdin, directives);
    }

    /** The word after a name is its value even if it starts with dashes, as a password may. Only "save" can be bare. */
    private static boolean needsValue(List<List<String>> directives) {
        return !directives.isEmpty()
                && directives.getLast().size() == 1
                && !directives.getLast().getFirst().equalsIgnoreCase("save");
    }

    /** The JVM has already decoded the arguments, and the bytes that it could not decode are gone. */
    private static String toBytes(String argument) {
        if (argument.indexOf(UNDECODABLE) >= 0) {
            throw new ConfigException("an argument is not UTF-8 text: put that value in a config file");
        }
        return ByteText.fromUnicode(argument);
    }
}
