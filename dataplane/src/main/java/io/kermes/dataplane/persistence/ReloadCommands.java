package io.kermes.dataplane.persistence;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.persistence.disk.Failures;
import io.kermes.dataplane.persistence.disk.Worker;
import java.util.function.Consumer;

/** The DEBUG subcommands that replace the data with what the files hold. */
@Family(Group.SERVER)
final class ReloadCommands {
    private final Persistence persistence;

    ReloadCommands(Persistence persistence) {
        this.persistence = persistence;
    }

    @Spec(
            name = "debug|reload",
            arity = -2,
            since = "1.0.0",
            syntax = "[NOSAVE] [NOFLUSH] [MERGE]",
            summary = "Saves the RDB file, drops the data, and loads the file.")
    void reload(Call call) {
        if (!call.argsFrom(2).allMatch(option -> option.is("nosave") || option.is("noflush") || option.is("merge"))) {
            throw CommandError.of("DEBUG RELOAD only supports the MERGE, NOFLUSH and NOSAVE options.");
        }
        boolean flushes = call.argsFrom(2).noneMatch(option -> option.is("noflush"));
        boolean saves = call.argsFrom(2).noneMatch(option -> option.is("nosave"));
        RdbLoad.Purpose purpose =
                call.argsFrom(2).anyMatch(option -> option.is("merge")) ? RdbLoad.Purpose.MERGE : RdbLoad.Purpose.WHOLE;
        Site site = persistence.site;
        replaceData(
                call,
                "RDB dump",
                saves,
                ending -> site.bulk().run(() -> site.check(site.rdbFile()), damage -> {
                    if (damage != null) {
                        ending.accept(damage);
                        return;
                    }
                    if (flushes) {
                        persistence.dropData();
                    }
                    persistence.loadRdb(site.rdbFile(), purpose, _ -> ending.accept(null), ending::accept);
                }));
    }

    @Spec(name = "debug|loadaof", arity = 2, since = "1.0.0", summary = "Drops the data, and loads the AOF.")
    void loadAof(Call call) {
        replaceData(call, "AOF", false, ending -> {
            persistence.dropData();
            persistence.loadAof(_ -> ending.accept(null), ending::accept);
        });
    }

    private void replaceData(Call call, String source, boolean saves, Consumer<Worker.Ending> load) {
        if (call.origin() != Origin.CLIENT || persistence.isLoading()) {
            throw CommandError.of("The data cannot be loaded within a transaction, a script or another load");
        }
        LateReply reply = new LateReply(call.client());
        Worker.Ending ending = failure -> {
            persistence.endLoading();
            reply.outcome(
                    failure == null
                            ? null
                            : "ERR Error trying to load the " + source + ": " + Failures.describe(failure));
        };
        persistence.loading.begin();
        persistence.settle(saves, failure -> {
            if (failure == null) {
                persistence.afterSnapshots(() -> load.accept(ending));
            } else {
                ending.accept(failure);
            }
        });
    }
}
