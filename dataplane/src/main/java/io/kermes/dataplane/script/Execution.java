package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Flag;

/** One run of a script. */
final class Execution {
    static final int NO_SLOT = -1;

    final Call call;
    final Script script;
    final long startNanos;

    /** Whether the script asked for its commands' replies in RESP3. */
    boolean resp3;

    boolean hasWritten;
    boolean killed;
    /** That of the first key that it declared or used. */
    int slot = NO_SLOT;

    Execution(Call call, Script script, long startNanos) {
        this.call = call;
        this.script = script;
        this.startNanos = startNanos;
    }

    boolean has(ScriptFlag flag) {
        return script.traits().has(flag);
    }

    boolean isReadOnly() {
        return call.command().has(Flag.READONLY) || has(ScriptFlag.NO_WRITES);
    }
}
