package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.ErrorStats;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.keyspace.Database;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.script.lua.Frame;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.util.function.LongSupplier;

/** Runs a script for a request of the form {@code COMMAND script numkeys key... arg...}, and replies. */
final class ScriptRunner {
    private static final int KEY_COUNT = 2;
    private static final int FIRST_KEY = 3;

    private final Supervisor supervisor;
    private final ErrorStats errors;
    private final LongSupplier limitBytes;

    ScriptRunner(Supervisor supervisor, ErrorStats errors, LongSupplier limitBytes) {
        this.supervisor = supervisor;
        this.errors = errors;
        this.limitBytes = limitBytes;
    }

    static int keyCount(Call call) {
        long count = call.longArg(KEY_COUNT);
        if (count > call.argCount() - FIRST_KEY) {
            throw CommandError.of("Number of keys can't be greater than number of args");
        }
        if (count < 0) {
            throw CommandError.of("Number of keys can't be negative");
        }
        return (int) count;
    }

    void run(Call call, Script script, int keyCount) {
        requireAllowed(call, script.traits());
        Database selected = call.db();
        Execution execution = supervisor.begin(call, script);
        try {
            if (keyCount > 0 && call.keyspace().isSlotted()) {
                execution.slot = HashSlot.of(call.arg(FIRST_KEY));
            }
            pushCall(call, script, FIRST_KEY + keyCount);
            reply(execution, script.sandbox().call());
        } catch (LuaError outOfMemory) {
            throw CommandError.of(outOfMemory.getMessage() + " script: " + script.name());
        } finally {
            supervisor.end();
            call.client().select(selected);
            script.sandbox().tidy();
        }
    }

    private static void requireAllowed(Call call, Traits traits) {
        if (traits.has(ScriptFlag.NO_CLUSTER) && call.keyspace().isSlotted()) {
            throw CommandError.of("Can not run script on cluster, 'no-cluster' flag is set.");
        }
        if (traits.implies(Flag.WRITE) && call.command().has(Flag.READONLY)) {
            throw CommandError.of("Can not execute a script with write flag using *_ro command.");
        }
    }

    /** A function gets its keys and arguments as parameters, and a script as globals. */
    private static void pushCall(Call call, Script script, int firstArgument) {
        Lua lua = script.sandbox().lua();
        lua.pushKept(script.reference());
        pushWords(lua, call, FIRST_KEY, firstArgument);
        pushWords(lua, call, firstArgument, call.argCount());
        if (script.kind() == Script.Kind.SCRIPT) {
            script.sandbox().pushGlobals();
            lua.insert(2);
            lua.setField(2, "ARGV");
            lua.setField(2, "KEYS");
            lua.pop(1);
        }
    }

    private static void pushWords(Lua lua, Call call, int from, int to) {
        lua.pushTable(to - from, 0);
        for (int index = from; index < to; index++) {
            lua.pushString(call.arg(index));
            lua.setElement(-2, index - from + 1);
        }
    }

    private void reply(Execution execution, boolean succeeded) {
        Lua lua = execution.script.sandbox().lua();
        if (execution.killed) {
            throw CommandError.of(Supervisor.KILLED + origin(execution.script));
        }
        ResultWriter writer = new ResultWriter(lua, execution, errors, limitBytes.getAsLong());
        if (succeeded) {
            writer.write();
        } else {
            writer.writeError(LuaErrors.replyText(lua) + origin(execution.script));
        }
        if (writer.hasWrittenError()) {
            execution.call.command().stats().countFailed();
        }
    }

    private static String origin(Script script) {
        Frame frame = script.sandbox().failedAt();
        return " script: " + script.name()
                + (frame == null ? "" : ", on @" + frame.source() + ":" + frame.line() + ".");
    }
}
