package io.kermes.dataplane.sentinel;

import static io.kermes.dataplane.command.Flag.ADMIN;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.resp.Glob;
import io.kermes.dataplane.sentinel.protocol.Options;
import io.kermes.dataplane.sentinel.protocol.ReplicaSet;
import io.kermes.dataplane.sentinel.protocol.Sentinel;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Gatherers;
import java.util.stream.Stream;

/** Reading and changing options. A request changes all that it names, or nothing. */
@Family(Group.SERVER)
final class OptionCommands {
    private static final String RENAME = "rename-command";

    private final Sentinel sentinel;
    private final Scripts scripts;

    OptionCommands(Sentinel sentinel, Scripts scripts) {
        this.sentinel = sentinel;
        this.scripts = scripts;
    }

    @Spec(
            name = "sentinel|set",
            arity = -5,
            since = "2.8.4",
            flags = ADMIN,
            syntax = "name option value [option value ...]",
            summary = "Changes the options of one primary.")
    void set(Call call) {
        ReplicaSet set = Requests.setOf(sentinel, call);
        List<List<String>> changes = changesIn(Requests.wordsFrom(call, 3));
        changes.forEach(this::check);
        try {
            set.rename(changes.stream()
                    .filter(change -> change.getFirst().equals(RENAME))
                    .map(change -> Map.entry(change.get(1), change.get(2)))
                    .toList());
        } catch (ConfigException refusal) {
            throw CommandError.of(String.valueOf(refusal.getMessage()));
        }
        changes.forEach(change -> apply(set, change));
        Requests.okOnceSaved(sentinel, call);
    }

    @Spec(
            name = "sentinel|config",
            arity = -4,
            since = "6.2.0",
            flags = ADMIN,
            syntax = "<GET pattern [pattern ...] | SET option value [option value ...]>",
            summary = "Reads or changes the options of the sentinel as a whole.")
    void config(Call call) {
        List<String> words = Requests.wordsFrom(call, 3);
        if (call.arg(2).is("get")) {
            Map<String, String> values = sentinel.options().printed();
            values.keySet()
                    .removeIf(name -> Options.named(name, Options.CHANGEABLE) == null
                            || words.stream()
                                    .noneMatch(pattern -> Glob.matches(pattern.toLowerCase(Locale.ROOT), name)));
            Requests.writeMap(call.reply(), values);
        } else if (call.arg(2).is("set") && words.size() % 2 == 0) {
            configure(words.stream().gather(Gatherers.windowFixed(2)).toList());
            Requests.okOnceSaved(sentinel, call);
        } else {
            throw CommandError.of("Only SENTINEL CONFIG GET <option> / SET <option> <value> are supported.");
        }
    }

    private void configure(List<List<String>> changes) {
        for (List<String> change : changes) {
            if (Options.named(change.getFirst(), Options.CHANGEABLE) == null) {
                throw CommandError.of("Invalid argument '" + change.getFirst() + "' to SENTINEL CONFIG SET");
            }
            if (!isValid(Options.CHANGEABLE, change)) {
                throw CommandError.of(
                        "Invalid value '" + change.getLast() + "' to SENTINEL CONFIG SET '" + change.getFirst() + "'");
            }
        }
        for (List<String> change : changes) {
            sentinel.options().setText(change.getFirst(), change.getLast());
            if (change.getFirst().equalsIgnoreCase(Options.PEER_PASSWORD.name())) {
                sentinel.options().set(Options.PEER_PASSWORD_FILE, "");
            }
        }
        sentinel.reconnectToPeers();
    }

    /** Each is an option in lower case, with its values. A file's path is not among them: a client could have any file sent to it. */
    private static List<List<String>> changesIn(List<String> words) {
        List<List<String>> changes = new ArrayList<>();
        int start = 0;
        while (start < words.size()) {
            String name = words.get(start).toLowerCase(Locale.ROOT);
            int end = start + (name.equals(RENAME) ? 3 : 2);
            boolean known = name.equals(RENAME) || Options.named(name, Options.OF_PRIMARY) != null;
            if (!known || end > words.size() || name.equals(Options.PASSWORD_FILE.name())) {
                throw CommandError.of(
                        "Unknown option or number of arguments for SENTINEL SET '" + words.get(start) + "'");
            }
            changes.add(Stream.concat(Stream.of(name), words.subList(start + 1, end).stream())
                    .toList());
            start = end;
        }
        return changes;
    }

    private void check(List<String> change) {
        String name = change.getFirst();
        String value = change.getLast();
        boolean isScript = Options.named(name, Options.SCRIPTS) != null;
        if (isScript && sentinel.options().get(Options.DENIES_SCRIPT_CHANGES)) {
            throw CommandError.of("Reconfiguration of scripts path is denied for security reasons. Check the"
                    + " deny-scripts-reconfig configuration directive in your Sentinel configuration");
        }
        if (isScript && !value.isEmpty() && (value.indexOf('\0') >= 0 || !scripts.isExecutable(value))) {
            throw CommandError.of("The " + name + " is not an executable file");
        }
        if (!name.equals(RENAME) && !isValid(Options.OF_PRIMARY, change)) {
            throw CommandError.of("Invalid argument '" + value + "' for SENTINEL SET '" + name + "'");
        }
    }

    private static void apply(ReplicaSet set, List<String> change) {
        String name = change.getFirst();
        boolean isPassword = name.equals(Options.PASSWORD.name());
        if (!name.equals(RENAME)) {
            set.options().setText(name, change.getLast());
        }
        if (isPassword) {
            set.options().set(Options.PASSWORD_FILE, "");
        }
        if (isPassword || name.equals(Options.USER.name())) {
            set.reconnectToNodes();
        }
        set.warn("+set", set.label() + " " + (isPassword ? name + " ******" : String.join(" ", change)));
    }

    private static boolean isValid(List<Setting<?>> options, List<String> change) {
        try {
            new Config(options).setText(change.getFirst(), change.getLast());
            return true;
        } catch (ConfigException _) {
            return false;
        }
    }
}
