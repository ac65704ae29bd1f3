package io.kermes.dataplane.command.acl;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Gate;
import io.kermes.dataplane.command.Origin;

/** Refuses what a client's user may not do. */
final class AclGate implements Gate {
    private final DenialLog log;

    AclGate(DenialLog log) {
        this.log = log;
    }

    @Override
    public boolean admit(Call call) {
        if (call.client().user() instanceof Account user
                && !user.isUnrestricted()
                && call.origin() != Origin.TRANSACTION) {
            check(call, user);
        }
        return true;
    }

    /** Not before its turn, since an earlier command of the transaction may change the user or its rules. */
    @Override
    public void confirmQueued(Call call) {
        if (call.client().user() instanceof Account user && !user.isUnrestricted()) {
            check(call, user);
        }
    }

    private void check(Call call, Account user) {
        Denial denial = user.check(call.command(), call.words(), call.keys());
        if (denial == null) {
            return;
        }
        log.add(call, denial, user.name());
        String why = denial.brief(user, call.command(), call.words());
        throw switch (call.origin()) {
            case CLIENT -> new CommandError("NOPERM " + why);
            case TRANSACTION -> new CommandError("NOPERM " + denial.sinceQueued());
            case SCRIPT -> CommandError.of("ACL failure in script: " + why);
        };
    }
}
