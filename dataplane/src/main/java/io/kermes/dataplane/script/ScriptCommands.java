package io.kermes.dataplane.script;

import static io.kermes.dataplane.command.Flag.ALLOW_BUSY;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;

/** Looking after the script cache, and the script that is running. */
@Family(Group.SCRIPTING)
final class ScriptCommands {
    private final ScriptCache cache;
    private final Supervisor supervisor;

    ScriptCommands(ScriptCache cache, Supervisor supervisor) {
        this.cache = cache;
        this.supervisor = supervisor;
    }

    @Spec(
            name = "script|load",
            arity = 3,
            since = "2.6.0",
            flags = {NOSCRIPT, STALE},
            syntax = "script",
            summary = "Compiles and caches a script, and gives its SHA-1 digest.")
    void load(Call call) {
        call.reply().bulk(cache.load(call.arg(2)).name());
    }

    @Spec(
            name = "script|exists",
            arity = -3,
            since = "2.6.0",
            flags = NOSCRIPT,
            syntax = "sha1 [sha1 ...]",
            summary = "Tells for each digest whether its script is cached.")
    void exists(Call call) {
        call.reply().array(call.argCount() - 2L);
        call.argsFrom(2).forEach(digest -> call.reply().integer(cache.find(digest) != null));
    }

    @Spec(
            name = "script|flush",
            arity = -2,
            since = "2.6.0",
            flags = NOSCRIPT,
            syntax = "[ASYNC | SYNC]",
            summary = "Empties the script cache.")
    void flush(Call call) {
        if (call.argCount() > 3 || !call.argsFrom(2).allMatch(ScriptCommands::isFlushMode)) {
            throw CommandError.of("SCRIPT FLUSH only support SYNC|ASYNC option");
        }
        cache.flush();
        call.reply().ok();
    }

    @Spec(
            name = "script|kill",
            arity = 2,
            since = "2.6.0",
            flags = {NOSCRIPT, ALLOW_BUSY},
            summary = "Stops a script that has run for too long, unless it has written.")
    void kill(Call call) {
        supervisor.kill(Script.Kind.SCRIPT);
        call.reply().ok();
    }

    static boolean isFlushMode(Slice word) {
        return word.is("sync") || word.is("async");
    }
}
