package io.kermes.dataplane.script;

import io.kermes.dataplane.command.CallRunner;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.KeyPositions;
import io.kermes.dataplane.command.memory.MemoryLimit;
import io.kermes.dataplane.memory.HashSlot;
import io.kermes.dataplane.resp.Arguments;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a script may not call, beyond what the gates refuse to any client. */
final class CallRules {
    private final CallRunner calls;
    private final MemoryLimit memory;
    private final KeyPositions keys = new KeyPositions();

    CallRules(CallRunner calls, MemoryLimit memory) {
        this.calls = calls;
        this.memory = memory;
    }

    /** A gate's refusal, as a script gets it: a client must not follow a redirection and run half a script again. */
    static String reworded(String refusal, @Nullable Command command) {
        int space = refusal.indexOf(' ');
        return switch (refusal.substring(0, space)) {
            case "MOVED", "ASK" -> "ERR Script attempted to access a non local key in a cluster node";
            case "CROSSSLOT" ->
                "ERR Command '" + Objects.requireNonNull(command).name()
                        + "' in script attempted to access keys that don't hash to the same slot";
            case "CLUSTERDOWN" -> "ERR Script attempted to access a key while the cluster is down";
            case "TRYAGAIN" -> "ERR Script attempted to access a slot that is being handed over";
            default -> refusal;
        };
    }

    void check(Execution execution, Command command, Arguments words) {
        try {
            requireCallable(command, words);
            requireWritable(execution, command);
            if (execution.call.keyspace().isSlotted() && !execution.has(ScriptFlag.ALLOW_CROSS_SLOT_KEYS)) {
                requireSameSlot(execution, command, words);
            }
        } catch (CommandError refusal) {
            command.stats().countRejected();
            throw refusal;
        }
    }

    private void requireCallable(Command command, Arguments words) {
        if (!command.accepts(words.count())) {
            throw CommandError.of("Wrong number of args calling Redis command from script");
        }
        if (!calls.isOpenToScripts(command)) {
            throw CommandError.of("This Redis command is not allowed from script");
        }
    }

    /** A script that has begun to write may finish, however full the memory is. */
    private void requireWritable(Execution execution, Command command) {
        if ((command.has(Flag.WRITE) || command.has(Flag.MAY_REPLICATE)) && execution.isReadOnly()) {
            throw CommandError.of("Write commands are not allowed from read-only scripts.");
        }
        if (memory.isFull()
                && !execution.call.client().isObeyed()
                && command.has(Flag.DENYOOM)
                && !execution.hasWritten
                && !execution.has(ScriptFlag.ALLOW_OOM)) {
            throw MemoryLimit.outOfMemory();
        }
    }

    private void requireSameSlot(Execution execution, Command command, Arguments words) {
        command.locateKeys(words, keys);
        if (keys.count() > 0) {
            int slot = HashSlot.of(words.get(keys.position(0)));
            if (execution.slot != Execution.NO_SLOT && execution.slot != slot) {
                throw CommandError.of("Script attempted to access keys that do not hash to the same slot");
            }
            execution.slot = slot;
        }
    }
}
