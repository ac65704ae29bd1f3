package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.User;
import io.kermes.dataplane.config.Values;
import io.kermes.dataplane.resp.Arguments;

/**
 * Why a request is refused.
 *
 * @param index the word at fault
 */
record Denial(Reason reason, int index) {
    static final Denial COMMAND = new Denial(Reason.COMMAND, 0);
    static final Denial LOGIN = new Denial(Reason.AUTH, 0);

    /** Of the selectors' refusals, the one that came nearest to allowing the request says the most. */
    boolean cameFurtherThan(Denial other) {
        return reason == other.reason ? index > other.index : reason.compareTo(other.reason) > 0;
    }

    CharSequence subject(Command command, Arguments words) {
        return reason == Reason.COMMAND ? command.name() : words.get(index);
    }

    /** For the refused client. It names no key or channel. */
    String brief(User user, Command command, Arguments words) {
        return reason == Reason.COMMAND
                ? detailed(user, command, words)
                : "No permissions to access a " + Values.nameOf(reason);
    }

    String detailed(User user, Command command, Arguments words) {
        return "User %s has no permissions to %s the '%s' %s"
                .formatted(
                        user.name(),
                        reason == Reason.COMMAND ? "run" : "access",
                        DenialLog.clipped(subject(command, words)),
                        Values.nameOf(reason));
    }

    String sinceQueued() {
        return "ACLs rules changed between the moment the transaction was accumulated and the EXEC call."
                + " This command is no longer allowed for the following reason: no permission to "
                + switch (reason) {
                    case KEY -> "touch the specified keys";
                    case CHANNEL -> "access one of the channels used as arguments";
                    case COMMAND, AUTH -> "execute the command or subcommand";
                };
    }
}
