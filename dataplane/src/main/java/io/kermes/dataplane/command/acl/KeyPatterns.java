package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Access;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which keys a selector may read, and which it may write. */
final class KeyPatterns {
    private static final int READ = 1;
    private static final int WRITE = 2;
    private static final int BOTH = READ | WRITE;
    private static final String ANY = "*";

    private final Map<String, Integer> rights = new LinkedHashMap<>();
    private boolean all;

    KeyPatterns copy() {
        KeyPatterns copy = new KeyPatterns();
        copy.rights.putAll(rights);
        copy.all = all;
        return copy;
    }

    void reset(boolean allowAll) {
        rights.clear();
        all = allowAll;
    }

    /** Takes {@code ~pattern}, or the same after {@code %R}, {@code %W} or {@code %RW}. */
    void add(String rule) {
        if (all) {
            throw RuleError.afterWildcard("keys", "patterns");
        }
        int tilde = rule.indexOf('~');
        if (tilde < 0 || tilde == 1) {
            throw RuleError.syntax();
        }
        int granted = tilde == 0
                ? BOTH
                : rule.substring(1, tilde).chars().map(KeyPatterns::right).reduce(0, (a, b) -> a | b);
        rights.merge(RuleText.oneWord(rule.substring(tilde + 1)), granted, (a, b) -> a | b);
    }

    boolean allowAll() {
        return all || rights.getOrDefault(ANY, 0) == BOTH;
    }

    boolean allowReadingAll() {
        return all || (rights.getOrDefault(ANY, 0) & READ) != 0;
    }

    /** One pattern must give all that is needed. A command that sees only a key's existence or size needs either right. */
    boolean allow(Slice key, Set<Access> access) {
        if (all || access.contains(Access.NOT_KEY)) {
            return true;
        }
        boolean writes =
                access.contains(Access.INSERT) || access.contains(Access.UPDATE) || access.contains(Access.DELETE);
        int needed = (access.contains(Access.ACCESS) ? READ : 0) | (writes ? WRITE : 0);
        for (Map.Entry<String, Integer> pattern : rights.entrySet()) {
            if ((pattern.getValue() & needed) == needed && Glob.matches(pattern.getKey(), key)) {
                return true;
            }
        }
        return false;
    }

    /** No pattern may follow {@code ~*}, so it stands alone. */
    List<String> describe() {
        return allowAll()
                ? List.of("~*")
                : rights.entrySet().stream()
                        .map(pattern -> prefix(pattern.getValue()) + pattern.getKey())
                        .toList();
    }

    private static int right(int letter) {
        return switch (letter) {
            case 'R', 'r' -> READ;
            case 'W', 'w' -> WRITE;
            default -> throw RuleError.syntax();
        };
    }

    private static String prefix(int granted) {
        return switch (granted) {
            case READ -> "%R~";
            case WRITE -> "%W~";
            default -> "~";
        };
    }
}
