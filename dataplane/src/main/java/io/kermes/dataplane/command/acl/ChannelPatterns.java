package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.resp.Glob;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Which channels a selector may publish and subscribe to. */
final class ChannelPatterns {
    private final Set<String> patterns = new LinkedHashSet<>();
    private boolean all;

    ChannelPatterns copy() {
        ChannelPatterns copy = new ChannelPatterns();
        copy.patterns.addAll(patterns);
        copy.all = all;
        return copy;
    }

    void reset(boolean allowAll) {
        patterns.clear();
        all = allowAll;
    }

    void add(String pattern) {
        if (all) {
            throw RuleError.afterWildcard("channels", "channels");
        }
        patterns.add(RuleText.oneWord(pattern));
    }

    boolean allowAll() {
        return all;
    }

    /** A subscription to a pattern needs that very pattern: a match would not show that it reaches no further. */
    boolean allow(CharSequence name, boolean isPattern) {
        for (String pattern : patterns) {
            if (isPattern ? pattern.contentEquals(name) : Glob.matches(pattern, name)) {
                return true;
            }
        }
        return all;
    }

    List<String> describe() {
        return all
                ? List.of("&*")
                : patterns.stream().map(pattern -> "&" + pattern).toList();
    }
}
