package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.KeyAccess;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.resp.Arguments;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Commands, keys and channels that are allowed together. */
record Selector(CommandRules commands, KeyPatterns keys, ChannelPatterns channels) {
    private static final Pattern WORD = Pattern.compile("\\S+");

    static Selector initial(RuleContext context) {
        Selector selector = new Selector(new CommandRules(), new KeyPatterns(), new ChannelPatterns());
        selector.channels.reset(context.startsWithAllChannels());
        return selector;
    }

    static Selector parse(String rules, RuleContext context) {
        Selector selector = initial(context);
        WORD.matcher(rules).results().forEach(word -> selector.apply(word.group(), context));
        return selector;
    }

    Selector copy() {
        return new Selector(commands.copy(), keys.copy(), channels.copy());
    }

    void apply(String rule, RuleContext context) {
        switch (RuleText.lowerCase(rule)) {
            case "allkeys", "~*" -> keys.reset(true);
            case "resetkeys" -> keys.reset(false);
            case "allchannels", "&*" -> channels.reset(true);
            case "resetchannels" -> channels.reset(false);
            case "allcommands", "+@all" -> commands.reset(true);
            case "nocommands", "-@all" -> commands.reset(false);
            default -> add(rule, context);
        }
    }

    boolean allowsAll() {
        return commands.allowAll() && keys.allowAll() && channels.allowAll();
    }

    /** Null if the request is allowed. */
    @Nullable
    Denial check(Command command, Arguments words, KeyPositions positions) {
        if (!command.has(Flag.NO_AUTH) && !commands.allow(command, words)) {
            return Denial.COMMAND;
        }
        for (int key = 0; key < positions.count(); key++) {
            int index = positions.position(key);
            if (!keys.allow(words.get(index), KeyAccess.of(positions.spec(key), command, words))) {
                return new Denial(Reason.KEY, index);
            }
        }
        return switch (command.name()) {
            case "publish", "spublish" -> checkChannels(words, 2, false);
            case "subscribe", "ssubscribe" -> checkChannels(words, words.count(), false);
            case "psubscribe" -> checkChannels(words, words.count(), true);
            default -> null;
        };
    }

    /** Rules that make this selector, whatever {@code acl-pubsub-default} is. */
    List<String> describe() {
        List<String> rules = new ArrayList<>(keys.describe());
        if (!channels.allowAll()) {
            rules.add("resetchannels");
        }
        rules.addAll(channels.describe());
        rules.addAll(commands.describe());
        return rules;
    }

    private void add(String rule, RuleContext context) {
        switch (rule.charAt(0)) {
            case '~', '%' -> keys.add(rule);
            case '&' -> channels.add(rule.substring(1));
            case '+', '-' -> commands.add(rule.startsWith("+"), RuleText.lowerCase(rule.substring(1)), context.table());
            default -> throw RuleError.syntax();
        }
    }

    private @Nullable Denial checkChannels(Arguments words, int end, boolean arePatterns) {
        for (int index = 1; index < end; index++) {
            if (!channels.allow(words.get(index), arePatterns)) {
                return new Denial(Reason.CHANNEL, index);
            }
        }
        return null;
    }
}
