package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.config.LineSplitter;
import io.kermes.dataplane.config.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Users as the {@code user} lines of redis.conf, of an ACL file and of ACL LIST. It may be used on any thread. */
final class UserLines {
    private static final String KEYWORD = "user";

    private final RuleContext context;
    private final Map<String, Profile> profiles = new LinkedHashMap<>();
    private long footprintBytes;

    private UserLines(RuleContext context) {
        this.context = context;
    }

    /** As Redis writes it, but for quotes around a word that would not be read back the same without them. */
    static String format(String name, Profile profile) {
        StringJoiner line = new StringJoiner(" ").add(KEYWORD);
        line.add(name.isEmpty() || name.startsWith("\"") ? LineSplitter.quote(name) : name);
        profile.describe().forEach(rule -> line.add(rule.contains(") ") ? LineSplitter.quote(rule) : rule));
        return line.toString();
    }

    static String formatFile(Map<String, Profile> profiles) {
        StringBuilder text = new StringBuilder();
        profiles.forEach((name, profile) -> text.append(format(name, profile)).append('\n'));
        return text.toString();
    }

    /** The words after {@code user}, for each user that neither an included file nor {@code implied} describes. */
    static List<List<String>> forConfig(Map<String, Profile> profiles, Profile implied, Map<String, Profile> included) {
        included.forEach((name, profile) -> {
            if (!profile.hasSameRules(profiles.get(name))) {
                throw new ConfigException(
                        "the user '" + ByteText.toUnicode(name) + "' has changed, but an included file describes it");
            }
        });
        List<List<String>> lines = new ArrayList<>();
        profiles.forEach((name, profile) -> {
            if (!included.containsKey(name) && !(name.equals(Users.DEFAULT) && profile.hasSameRules(implied))) {
                lines.add(Stream.concat(Stream.of(name), profile.describe().stream())
                        .toList());
            }
        });
        return lines;
    }

    static Map<String, Profile> fromConfig(List<Directive> directives, RuleContext context) {
        UserLines users = new UserLines(context);
        directives.forEach(directive -> at(directive.place(), () -> users.add(directive.values())));
        return users.profiles;
    }

    static Map<String, Profile> fromFile(Path file, RuleContext context) {
        UserLines users = new UserLines(context);
        List<String> lines = TextFile.lines(file);
        for (int index = 0; index < lines.size(); index++) {
            String line = lines.get(index);
            at(file + ":" + (index + 1), () -> users.addLine(LineSplitter.splitKeepingInnerQuotes(line)));
        }
        return users.profiles;
    }

    private void addLine(List<String> words) {
        if (words.isEmpty()) {
            return;
        }
        if (!words.getFirst().equalsIgnoreCase(KEYWORD)) {
            throw new RuleError("the line should start with user keyword");
        }
        add(words.subList(1, words.size()));
    }

    private void add(List<String> words) {
        if (words.isEmpty()) {
            throw new RuleError("the user has no name");
        }
        String name = Users.checkedName(words.getFirst());
        if (profiles.containsKey(name)) {
            throw new RuleError("Duplicate user '" + ByteText.toUnicode(name) + "' found");
        }
        Footprint.checked(Footprint.ofRules(words.stream()));
        Profile profile = new Profile(context);
        List<String> rules = RuleText.joinSelectors(words.subList(1, words.size()));
        for (int index = 0; index < rules.size(); index++) {
            String rule = rules.get(index);
            at(label(rule, index + 1), () -> profile.apply(rule));
        }
        footprintBytes = Footprint.checked(footprintBytes + Footprint.of(name, profile));
        profiles.put(name, profile);
    }

    /** Any other word may be a password that lacks its mark, or the rest of one that holds a space. */
    private static String label(String rule, int number) {
        boolean namesCommand = rule.startsWith("+") || rule.startsWith("-");
        return "rule " + number + (namesCommand ? " '" + ByteText.toUnicode(RuleText.redacted(rule)) + "'" : "");
    }

    private static void at(String place, Runnable step) {
        try {
            step.run();
        } catch (RuleError | ConfigException refusal) {
            throw new ConfigException(place + ": " + refusal.getMessage(), refusal);
        }
    }
}
