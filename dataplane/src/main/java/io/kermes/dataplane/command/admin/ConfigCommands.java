package io.kermes.dataplane.command.admin;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandSettings;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Scheduler;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.ConfigRewrite;
import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;

/** Reading and changing settings while the server runs. */
@Family(Group.SERVER)
public final class ConfigCommands {
    private static final int MAX_PENDING_REWRITES = 128;

    private final Config config;
    private final Info info;
    private final Scheduler scheduler;
    /** One thread, so that the file sees the rewrites in their order. */
    private final Executor disk = Executors.newSingleThreadExecutor(
            Thread.ofVirtual().name("config-file").factory());

    private int pendingRewrites;

    /** The disk thread's. Sentinels ask for a rewrite at every change of role, even of a file that is read-only. */
    private String loggedFailure = "";

    public ConfigCommands(Config config, Info info, Scheduler scheduler) {
        this.config = config;
        this.info = info;
        this.scheduler = scheduler;
    }

    @Spec(
            name = "config|get",
            arity = -3,
            since = "2.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "parameter [parameter ...]",
            summary = "Gives the settings whose names match the patterns.")
    void get(Call call) {
        Map<String, String> unmatched = config.printed();
        Map<String, String> matched = new LinkedHashMap<>();
        call.argsFrom(2).forEach(word -> {
            String pattern = word.toString().toLowerCase(Locale.ROOT);
            for (String name : List.copyOf(unmatched.keySet())) {
                if (config.isHidden(name) ? name.equals(pattern) : Glob.matches(pattern, name)) {
                    // A name that was spelt out comes back in the client's letter case.
                    matched.put(
                            name.equals(pattern) ? word.toString() : name,
                            Objects.requireNonNull(unmatched.remove(name)));
                }
            }
        });
        call.reply().map(matched.size());
        matched.forEach((name, value) -> call.reply().field(name).bulk(value));
    }

    @Spec(
            name = "config|set",
            arity = -4,
            since = "2.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            syntax = "parameter value [parameter value ...]",
            summary = "Changes all the given settings, or none.")
    void set(Call call) {
        if (call.argCount() % 2 != 0) {
            throw CommandError.syntax();
        }
        try {
            config.setAll(
                    call.argsFrom(2).map(Slice::toString).toList(),
                    config.get(CommandSettings.MAY_CHANGE_GUARDED).includes(call.client()));
        } catch (ConfigException refusal) {
            throw CommandError.of(String.valueOf(refusal.getMessage()));
        }
        call.reply().ok();
    }

    @Spec(
            name = "config|rewrite",
            arity = 2,
            since = "2.8.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Brings the config file up to date with the current settings.")
    void rewrite(Call call) {
        Path file = config.source().file();
        if (file == null) {
            throw CommandError.of("The server is running without a config file");
        }
        if (pendingRewrites == MAX_PENDING_REWRITES) {
            throw CommandError.of("Rewriting config file: too many rewrites are waiting for the disk");
        }
        ConfigRewrite rewrite = new ConfigRewrite(config);
        Consumer<Optional<String>> answer = answerTo(call);
        pendingRewrites++;
        disk.execute(() -> {
            Optional<String> failure = write(rewrite, file);
            scheduler.after(0, () -> {
                pendingRewrites--;
                answer.accept(failure);
            });
        });
    }

    /** Sentinel rewrites within a transaction, which cannot wait for the disk: only the log tells of a failure then. */
    private static Consumer<Optional<String>> answerTo(Call call) {
        if (call.origin() != Origin.CLIENT) {
            call.reply().ok();
            return _ -> {};
        }
        LateReply reply = new LateReply(call.client());
        return failure -> failure.ifPresentOrElse(
                why -> reply.error("ERR Rewriting config file: " + ByteText.fromUnicode(why)),
                () -> reply.status("OK"));
    }

    private Optional<String> write(ConfigRewrite rewrite, Path file) {
        try {
            rewrite.writeTo(file);
            Log.notice("Rewrote " + file);
            loggedFailure = "";
            return Optional.empty();
        } catch (ConfigException failure) {
            String why = String.valueOf(failure.getMessage());
            if (!why.equals(loggedFailure)) {
                loggedFailure = why;
                Log.warning("CONFIG REWRITE failed: " + why);
            }
            return Optional.of(why);
        }
    }

    @Spec(
            name = "config|resetstat",
            arity = 2,
            since = "2.0.0",
            flags = {ADMIN, NOSCRIPT, LOADING, STALE},
            summary = "Sets INFO's counts back to zero.")
    void resetStat(Call call) {
        info.reset();
        call.reply().ok();
    }
}
