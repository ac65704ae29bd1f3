package io.kermes.dataplane.persistence.rdb;

import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.script.FunctionLibraries;

/** Loading libraries from a payload of FUNCTION DUMP. */
@Family(Group.SCRIPTING)
final class FunctionRestoreCommand {
    private static final int POLICY_WORD = 3;

    private final FunctionLibraries libraries;

    FunctionRestoreCommand(FunctionLibraries libraries) {
        this.libraries = libraries;
    }

    @Spec(
            name = "function|restore",
            arity = -3,
            since = "7.0.0",
            flags = {WRITE, DENYOOM, NOSCRIPT},
            syntax = "serialized-value [FLUSH | APPEND | REPLACE]",
            summary = "Loads all the libraries that FUNCTION DUMP gave, or none.")
    void restore(Call call) {
        FunctionLibraries.Policy policy = policy(call);
        try (Payload payload = Payload.open(call.arg(2))) {
            libraries.restore(policy, () -> payload.readLibraries(libraries::load));
        }
        call.changedQuietly();
        call.reply().ok();
    }

    private static FunctionLibraries.Policy policy(Call call) {
        if (call.argCount() > POLICY_WORD + 1) {
            throw CommandError.badSubcommand(call);
        }
        return call.argCount() == POLICY_WORD
                ? FunctionLibraries.Policy.APPEND
                : Keywords.find(FunctionLibraries.Policy.class, call.arg(POLICY_WORD))
                        .orElseThrow(() -> CommandError.of(
                                "Wrong restore policy given, value should be either FLUSH, APPEND or REPLACE."));
    }
}
