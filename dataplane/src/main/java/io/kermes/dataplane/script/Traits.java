package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Flag;
import java.util.Set;

/**
 * What is known of a script before it runs.
 *
 * @param isDeclared false of a script with no shebang, which is judged by each command that it calls
 */
record Traits(boolean isDeclared, Set<ScriptFlag> flags) {
    static final Traits UNDECLARED = new Traits(false, Set.of(ScriptFlag.ALLOW_CROSS_SLOT_KEYS));

    boolean has(ScriptFlag flag) {
        return flags.contains(flag);
    }

    /** Whether the gates are to treat the script as a command with this flag. */
    boolean implies(Flag flag) {
        boolean mayWrite = !has(ScriptFlag.NO_WRITES);
        return switch (flag) {
            case MAY_REPLICATE -> mayWrite;
            case WRITE -> isDeclared && mayWrite;
            case DENYOOM -> isDeclared && mayWrite && !has(ScriptFlag.ALLOW_OOM);
            default -> false;
        };
    }
}
