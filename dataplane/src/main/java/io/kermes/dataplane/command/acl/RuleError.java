package io.kermes.dataplane.command.acl;

import java.util.Objects;

/** A rule is refused. The message is Redis's, and does not repeat the rule, which may hold a password. */
final class RuleError extends RuntimeException {
    RuleError(String message) {
        super(message, null, false, false);
    }

    static RuleError syntax() {
        return new RuleError("Syntax error");
    }

    static RuleError unknownName() {
        return new RuleError("Unknown command or category name in ACL");
    }

    static RuleError afterWildcard(String kind, String listOf) {
        return new RuleError("Adding a pattern after the * pattern (or the 'all" + kind
                + "' flag) is not valid and does not have any effect." + " Try 'reset" + kind
                + "' to start with an empty list of " + listOf);
    }

    String reason() {
        return Objects.requireNonNull(getMessage());
    }
}
