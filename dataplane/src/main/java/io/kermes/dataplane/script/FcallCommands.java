package io.kermes.dataplane.script;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_MANDATORY_KEYS;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.SKIP_MONITOR;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.resp.Integers;

/** Running a library's function. */
@Family(Group.SCRIPTING)
final class FcallCommands {
    private final Catalog libraries;
    private final ScriptRunner runner;

    FcallCommands(Catalog libraries, ScriptRunner runner) {
        this.libraries = libraries;
        this.runner = runner;
    }

    @Spec(
            name = "fcall",
            arity = -3,
            since = "7.0.0",
            flags = {NOSCRIPT, STALE, SKIP_MONITOR, NO_MANDATORY_KEYS},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RW, ACCESS, UPDATE}),
            syntax = "function numkeys [key [key ...]] [arg [arg ...]]",
            summary = "Runs a function of a loaded library, with nothing in between its commands.")
    void fcall(Call call) {
        Script function = libraries.find(call.arg(1));
        if (function == null) {
            throw CommandError.of("Function not found");
        }
        if (!Integers.isInteger(call.arg(2))) {
            throw CommandError.of("Bad number of keys provided");
        }
        runner.run(call, function, ScriptRunner.keyCount(call));
    }

    @Spec(
            name = "fcall_ro",
            arity = -3,
            since = "7.0.0",
            flags = {READONLY, NOSCRIPT, STALE, SKIP_MONITOR, NO_MANDATORY_KEYS},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "function numkeys [key [key ...]] [arg [arg ...]]",
            summary = "As FCALL, for a function that is declared no-writes.")
    void fcallReadOnly(Call call) {
        fcall(call);
    }

    Traits traits(Call call) {
        return Script.traitsOf(libraries.find(call.arg(1)));
    }
}
