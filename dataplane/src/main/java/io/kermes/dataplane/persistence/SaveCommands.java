package io.kermes.dataplane.persistence;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.NO_MULTI;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.Worker;

/** Asking for a save or a rewrite. */
@Family(Group.SERVER)
final class SaveCommands {
    private final Saver saver;
    private final AppendOnly aof;

    SaveCommands(Persistence persistence) {
        this.saver = persistence.saver;
        this.aof = persistence.aof;
    }

    @Spec(
            name = "save",
            arity = 1,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT, NO_MULTI},
            summary = "Saves the RDB file, and replies when it is on disk. Other clients are served meanwhile.")
    void save(Call call) {
        requireNoSave();
        LateReply reply = new LateReply(call.client());
        saver.save(failure -> reply.outcome(failure == null ? null : "ERR " + Failures.describe(failure)));
    }

    @Spec(
            name = "bgsave",
            arity = -1,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT},
            syntax = "[SCHEDULE]",
            summary = "Starts a save of the RDB file.")
    void backgroundSave(Call call) {
        if (call.argCount() > 2 || (call.argCount() == 2 && !call.arg(1).is("schedule"))) {
            throw CommandError.syntax();
        }
        requireNoSave();
        saver.save(Worker.Ending.IGNORED);
        call.reply().status("Background saving " + when(call));
    }

    @Spec(
            name = "bgrewriteaof",
            arity = 1,
            since = "1.0.0",
            flags = {ADMIN, NOSCRIPT},
            summary = "Starts to replace the AOF with a snapshot.")
    void rewrite(Call call) {
        if (aof.rewrites().isUnderWay()) {
            throw CommandError.of("Background append only file rewriting already in progress");
        }
        aof.rewrite(Worker.Ending.IGNORED);
        call.reply().status("Background append only file rewriting " + when(call));
    }

    @Spec(
            name = "lastsave",
            arity = 1,
            since = "1.0.0",
            flags = {LOADING, STALE, FAST},
            categories = {Category.ADMIN, Category.DANGEROUS},
            summary = "Gives the Unix time of the last save that succeeded.")
    void lastSave(Call call) {
        call.reply().integer(saver.lastSaveSeconds());
    }

    private void requireNoSave() {
        if (saver.runs().isUnderWay()) {
            throw CommandError.of("Background save already in progress");
        }
    }

    private static String when(Call call) {
        return call.origin() == Origin.CLIENT ? "started" : "scheduled";
    }
}
