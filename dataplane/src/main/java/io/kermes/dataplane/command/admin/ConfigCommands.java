package io.kermes.dataplane.command.admin;

import static io.kermes.dataplane.command.Flag.ADMIN;
import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Glob;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Reading and changing settings while the server runs. */
@Family(Group.SERVER)
public final class ConfigCommands {
    private final Config config;
    private final Info info;

    public ConfigCommands(Config config, Info info) {
        this.config = config;
        this.info = info;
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
                if (Glob.matches(pattern, name)) {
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
            config.setAll(call.argsFrom(2).map(Slice::toString).toList());
        } catch (ConfigException refusal) {
            throw CommandError.of(String.valueOf(refusal.getMessage()));
        }
        call.reply().ok();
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
