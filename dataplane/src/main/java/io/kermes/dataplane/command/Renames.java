package io.kermes.dataplane.command;

import io.kermes.dataplane.config.ByteText;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.config.ConfigException;
import io.kermes.dataplane.config.Directive;
import io.kermes.dataplane.log.Log;
import io.netty.util.AsciiString;
import java.util.List;
import java.util.Set;

/** {@code rename-command}: it changes the word that clients and scripts send, and nothing else. */
public final class Renames {
    /** Files that harden Redis take these away. Any other unknown name is a slip that leaves a command exposed. */
    private static final Set<String> ONLY_IN_REDIS =
            Set.of("slaveof", "replicaof", "sync", "psync", "replconf", "failover", "module", "pfdebug", "pfselftest");

    private Renames() {}

    /** Call it once every command is registered. */
    public static void apply(Config config, CommandTable table) {
        for (Directive line : config.get(CommandSettings.RENAMES)) {
            try {
                apply(line.values(), table);
            } catch (ConfigException refusal) {
                throw new ConfigException(line.place() + ": rename-command " + refusal.getMessage(), refusal);
            }
        }
    }

    private static void apply(List<String> names, CommandTable table) {
        if (names.size() != 2) {
            throw new ConfigException("takes two values, not " + names.size());
        }
        String from = lowerCase(names.getFirst());
        if (!table.rename(from, lowerCase(names.getLast()))) {
            if (!ONLY_IN_REDIS.contains(from)) {
                throw new ConfigException("finds no command '" + ByteText.toUnicode(from) + "'");
            }
            Log.notice("rename-command has no effect on '" + from + "', which this server lacks");
        }
    }

    /** Only ASCII has case: the other bytes may be parts of characters. */
    private static String lowerCase(String name) {
        return AsciiString.of(name).toLowerCase().toString();
    }
}
