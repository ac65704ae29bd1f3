package io.kermes.dataplane.command.key;

import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Databases;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;

/** Whole databases. */
@Family(Group.SERVER)
final class DatabaseCommands {
    @Spec(
            name = "dbsize",
            arity = 1,
            since = "1.0.0",
            flags = {READONLY, FAST},
            categories = Category.KEYSPACE,
            summary = "Counts the selected database's keys.")
    void dbsize(Call call) {
        call.reply().integer(call.db().size());
    }

    @Spec(
            name = "flushdb",
            arity = -1,
            since = "1.0.0",
            flags = WRITE,
            categories = {Category.KEYSPACE, Category.DANGEROUS},
            syntax = "[ASYNC | SYNC]",
            summary = "Deletes every key of the selected database.")
    void flushdb(Call call) {
        checkFlushOption(call);
        call.db().flush();
        call.changedQuietly();
        call.reply().ok();
    }

    @Spec(
            name = "flushall",
            arity = -1,
            since = "1.0.0",
            flags = WRITE,
            categories = {Category.KEYSPACE, Category.DANGEROUS},
            syntax = "[ASYNC | SYNC]",
            summary = "Deletes every key of every database.")
    void flushall(Call call) {
        checkFlushOption(call);
        call.keyspace().flush();
        call.changedQuietly();
        call.reply().ok();
    }

    @Spec(
            name = "swapdb",
            arity = 3,
            since = "4.0.0",
            flags = {WRITE, FAST},
            categories = {Category.KEYSPACE, Category.DANGEROUS},
            syntax = "index1 index2",
            summary = "Exchanges the contents of two databases, for all clients at once.")
    void swapdb(Call call) {
        Databases.refuseInCluster(call, "SWAPDB");
        long first = call.longArg(1, Integer.MIN_VALUE, Integer.MAX_VALUE, "invalid first DB index");
        long second = call.longArg(2, Integer.MIN_VALUE, Integer.MAX_VALUE, "invalid second DB index");
        Databases.numbered(call, first).swapWith(Databases.numbered(call, second));
        call.changedQuietly();
        call.reply().ok();
    }

    private static void checkFlushOption(Call call) {
        if (call.argCount() > 2
                || (call.argCount() == 2
                        && !call.arg(1).is("async")
                        && !call.arg(1).is("sync"))) {
            throw CommandError.syntax();
        }
    }
}
