package io.kermes.dataplane.command.acl;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.DurableFile;
import io.kermes.dataplane.log.Log;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;

/** Reading and writing the {@code aclfile}. The caller waits for the disk, and nobody else does. */
@Family(Group.SERVER)
final class FileCommands {
    private final @Nullable Path file;
    private final RuleContext context;
    private final Users users;
    private final Revocations revocations;
    private final Scheduler scheduler;
    /** One thread, so that the file sees the commands in their order. */
    private final Executor disk =
            Executors.newSingleThreadExecutor(Thread.ofVirtual().name("aclfile").factory());

    FileCommands(@Nullable Path file, RuleContext context, Users users, Revocations revocations, Scheduler scheduler) {
        this.file = file;
        this.context = context;
        this.users = users;
        this.revocations = revocations;
        this.scheduler = scheduler;
    }

    @Spec(
            name = "acl|load",
            arity = 2,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Replaces all users with those of the ACL file, or changes nothing if it has a mistake.")
    void load(Call call) {
        Path source = file(call);
        Client caller = call.client();
        LateReply reply = new LateReply(caller);
        disk.execute(() -> {
            try {
                Map<String, Profile> profiles = UserLines.fromFile(source, context);
                scheduler.after(0, () -> {
                    reply.status("OK");
                    revocations.onBehalfOf(caller, () -> users.replaceAll(profiles));
                });
            } catch (ConfigException refusal) {
                fail(
                        reply,
                        refusal.getMessage()
                                + ". WARNING: ACL errors detected, no change to the previously active ACL rules was performed");
            }
        });
    }

    @Spec(
            name = "acl|save",
            arity = 2,
            since = "6.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Writes all users to the ACL file.")
    void save(Call call) {
        Path target = file(call);
        Map<String, Profile> profiles = users.profiles();
        LateReply reply = new LateReply(call.client());
        disk.execute(() -> {
            try {
                DurableFile.replace(target, UserLines.formatFile(profiles));
                scheduler.after(0, () -> reply.status("OK"));
            } catch (IOException failure) {
                Log.warning("Can't save the ACL file " + target + ": " + failure);
                fail(
                        reply,
                        "There was an error trying to save the ACLs. Please check the server logs for more information");
            }
        });
    }

    private Path file(Call call) {
        if (file == null) {
            throw CommandError.of(
                    "This Redis instance is not configured to use an ACL file. Start it with aclfile set.");
        }
        if (call.origin() != Origin.CLIENT) {
            throw CommandError.of("Command not allowed inside a transaction");
        }
        return file;
    }

    private void fail(LateReply reply, String why) {
        scheduler.after(0, () -> reply.error("ERR " + ByteText.fromUnicode(why)));
    }
}
