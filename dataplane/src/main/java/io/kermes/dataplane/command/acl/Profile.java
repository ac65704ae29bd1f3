package io.kermes.dataplane.command.acl;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that rules say of one user. A change is made to a copy, so that a refused rule leaves nothing half done. */
final class Profile {
    private final RuleContext context;
    private final Passwords passwords;
    /** The first takes the rules that are outside parentheses. */
    private final List<Selector> selectors = new ArrayList<>();

    private boolean enabled;
    private boolean sanitizesPayloads = true;
    /** Zero until asked for. It is kept so that the data thread need not measure a loaded file again. */
    private long footprintBytes;

    /** Of a new user: off, with no password, no commands and no keys. */
    Profile(RuleContext context) {
        this(context, new Passwords());
        selectors.add(Selector.initial(context));
    }

    private Profile(RuleContext context, Passwords passwords) {
        this.context = context;
        this.passwords = passwords;
    }

    Profile copy() {
        Profile copy = new Profile(context, passwords.copy());
        selectors.forEach(selector -> copy.selectors.add(selector.copy()));
        copy.enabled = enabled;
        copy.sanitizesPayloads = sanitizesPayloads;
        return copy;
    }

    /** A selector is one rule: see {@link RuleText#joinSelectors}. */
    void apply(String rule) {
        footprintBytes = 0;
        switch (RuleText.lowerCase(rule)) {
            case "" -> {}
            case "on" -> enabled = true;
            case "off" -> enabled = false;
            case "nopass" -> passwords.clear(true);
            case "resetpass" -> passwords.clear(false);
            case "sanitize-payload" -> sanitizesPayloads = true;
            case "skip-sanitize-payload" -> sanitizesPayloads = false;
            case "clearselectors" -> selectors.subList(1, selectors.size()).clear();
            case "reset" -> {
                Stream.of("off", "resetpass", "sanitize-payload", "clearselectors")
                        .forEach(this::apply);
                selectors.set(0, Selector.initial(context));
            }
            default -> applyWithValue(rule);
        }
    }

    boolean isEnabled() {
        return enabled;
    }

    boolean admitsAnyone() {
        return enabled && passwords.areWaived();
    }

    Passwords passwords() {
        return passwords;
    }

    List<Selector> selectors() {
        return selectors;
    }

    long footprintBytes() {
        if (footprintBytes == 0) {
            footprintBytes = Footprint.ofRules(describe().stream());
        }
        return footprintBytes;
    }

    List<String> flags() {
        List<String> flags = new ArrayList<>(List.of(enabled ? "on" : "off"));
        if (passwords.areWaived()) {
            flags.add("nopass");
        }
        flags.add(sanitizesPayloads ? "sanitize-payload" : "skip-sanitize-payload");
        return flags;
    }

    /** Rules that make a new user into this one. */
    List<String> describe() {
        List<String> rules = flags();
        passwords.hashes().forEach(hash -> rules.add("#" + hash));
        rules.addAll(selectors.getFirst().describe());
        selectors.stream().skip(1).forEach(selector -> rules.add("(" + String.join(" ", selector.describe()) + ")"));
        return rules;
    }

    boolean hasSameRules(@Nullable Profile other) {
        return other != null && describe().equals(other.describe());
    }

    private void applyWithValue(String rule) {
        String value = rule.substring(1);
        switch (rule.charAt(0)) {
            case '>' -> passwords.add(Passwords.hashOf(value));
            case '<' -> passwords.remove(Passwords.hashOf(value));
            case '#' -> passwords.add(value);
            case '!' -> passwords.remove(value);
            default -> {
                if (RuleText.isSelector(rule)) {
                    selectors.add(Selector.parse(value.substring(0, value.length() - 1), context));
                } else {
                    selectors.getFirst().apply(rule, context);
                }
            }
        }
    }
}
