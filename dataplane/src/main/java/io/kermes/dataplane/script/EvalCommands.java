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

/** Running a script, given as source or by its digest. */
@Family(Group.SCRIPTING)
final class EvalCommands {
    private final ScriptCache cache;
    private final ScriptRunner runner;

    EvalCommands(ScriptCache cache, ScriptRunner runner) {
        this.cache = cache;
        this.runner = runner;
    }

    @Spec(
            name = "eval",
            arity = -3,
            since = "2.6.0",
            flags = {NOSCRIPT, STALE, SKIP_MONITOR, NO_MANDATORY_KEYS},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RW, ACCESS, UPDATE}),
            syntax = "script numkeys [key [key ...]] [arg [arg ...]]",
            summary = "Runs a Lua script, with nothing in between its commands, and caches it.")
    void eval(Call call) {
        int keyCount = ScriptRunner.keyCount(call);
        runner.run(call, cache.load(call.arg(1)), keyCount);
    }

    @Spec(
            name = "eval_ro",
            arity = -3,
            since = "7.0.0",
            flags = {READONLY, NOSCRIPT, STALE, SKIP_MONITOR, NO_MANDATORY_KEYS},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "script numkeys [key [key ...]] [arg [arg ...]]",
            summary = "As EVAL, for a script that only reads.")
    void evalReadOnly(Call call) {
        eval(call);
    }

    @Spec(
            name = "evalsha",
            arity = -3,
            since = "2.6.0",
            flags = {NOSCRIPT, STALE, SKIP_MONITOR, NO_MANDATORY_KEYS},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RW, ACCESS, UPDATE}),
            syntax = "sha1 numkeys [key [key ...]] [arg [arg ...]]",
            summary = "Runs the cached script that has this SHA-1 digest.")
    void evalSha(Call call) {
        if (call.arg(1).length() != Sha1.HEX_LENGTH) {
            throw noScript();
        }
        int keyCount = ScriptRunner.keyCount(call);
        Script script = cache.find(call.arg(1));
        if (script == null) {
            throw noScript();
        }
        runner.run(call, script, keyCount);
    }

    @Spec(
            name = "evalsha_ro",
            arity = -3,
            since = "7.0.0",
            flags = {READONLY, NOSCRIPT, STALE, SKIP_MONITOR, NO_MANDATORY_KEYS},
            keys =
                    @Keys(
                            at = 2,
                            counted = true,
                            access = {RO, ACCESS}),
            syntax = "sha1 numkeys [key [key ...]] [arg [arg ...]]",
            summary = "As EVALSHA, for a script that only reads.")
    void evalShaReadOnly(Call call) {
        evalSha(call);
    }

    Traits traitsOfSource(Call call) {
        try {
            return Shebang.traitsOfScript(call.arg(1));
        } catch (CommandError _) {
            // The command reports it, when it runs.
            return Traits.UNDECLARED;
        }
    }

    Traits traitsOfDigest(Call call) {
        return Script.traitsOf(cache.find(call.arg(1)));
    }

    private static CommandError noScript() {
        return new CommandError("NOSCRIPT No matching script. Please use EVAL.");
    }
}
