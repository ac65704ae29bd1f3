package io.kermes.dataplane.script;

import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Dispatcher;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.memory.MemoryLimit;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;

/** Runs the commands that scripts call. */
final class CommandBridge {
    private static final int KEPT_REPLY_BYTES = 64 * 1024;

    private final Dispatcher dispatcher;
    private final Supervisor supervisor;
    private final CallRules rules;
    private final LongSupplier limitBytes;
    private final List<Slice> views = new ArrayList<>();
    private final Scratch numbers = new Scratch();
    private final Arguments words = new Arguments();
    private final RespWriter reply = new RespWriter(new Buffer());

    CommandBridge(Dispatcher dispatcher, Supervisor supervisor, MemoryLimit memory, LongSupplier limitBytes) {
        this.dispatcher = dispatcher;
        this.supervisor = supervisor;
        this.rules = new CallRules(dispatcher.calls(), memory);
        this.limitBytes = limitBytes;
    }

    /** {@code redis.call}. */
    int call(Lua lua) {
        if (!pushOutcome(lua)) {
            throw LuaError.ofTopValue();
        }
        return 1;
    }

    /** {@code redis.pcall}. */
    int protectedCall(Lua lua) {
        pushOutcome(lua);
        return 1;
    }

    /** {@code redis.acl_check_cmd}. */
    int checkPermission(Lua lua) {
        try {
            takeWords(lua);
            Command command = dispatcher.table().find(words);
            if (command == null) {
                throw CommandError.of("Invalid command passed to redis.acl_check_cmd()");
            }
            if (!command.accepts(words.count())) {
                throw CommandError.of("Wrong number of args for redis.acl_check_cmd()");
            }
            lua.pushBoolean(supervisor.current().call.client().user().mayRun(command, words));
            return 1;
        } catch (CommandError error) {
            LuaErrors.push(lua, error.text());
            throw LuaError.ofTopValue();
        } finally {
            release();
        }
    }

    /** Returns false if the outcome is an error. */
    private boolean pushOutcome(Lua lua) {
        Execution execution = supervisor.current();
        lua.checkForStop();
        if (execution.killed) {
            throw new LuaError(Supervisor.KILLED);
        }
        try {
            takeWords(lua);
            run(execution);
            new ReplyReader(lua, reply.buffer()).push();
            return reply.buffer().byteAt(0) != '-';
        } catch (CommandError error) {
            LuaErrors.push(lua, error.text());
            return false;
        } finally {
            release();
        }
    }

    private void run(Execution execution) {
        reply.useResp3(execution.resp3);
        Command command = dispatcher.table().find(words);
        try {
            if (command == null) {
                throw CommandError.of("Unknown Redis command called from script");
            }
            rules.check(execution, command, words);
            dispatcher.calls().runForScript(execution.call.client(), command, words, reply);
            execution.hasWritten |= command.has(Flag.WRITE);
        } catch (CommandError refusal) {
            dispatcher.errors().reply(reply, CallRules.reworded(refusal.text(), command));
        }
    }

    /** Empties the stack, which may have been too full to take the reply. */
    private void takeWords(Lua lua) {
        int count = lua.top();
        if (count == 0) {
            throw CommandError.of("Please specify at least one argument for this redis lib call");
        }
        long totalBytes = 0;
        for (int index = 1; index <= count; index++) {
            views.add(word(lua, index));
            totalBytes += views.getLast().length();
        }
        if (totalBytes > limitBytes.getAsLong()) {
            throw CommandError.of("the command's arguments are larger than lua-memory-limit");
        }
        words.assign(views);
        lua.setTop(0);
    }

    private Slice word(Lua lua, int index) {
        return switch (lua.type(index)) {
            case STRING -> lua.toSlice(index);
            // Lua's own conversion keeps only 14 digits.
            case NUMBER -> numbers.of(Doubles.format(lua.toNumber(index)));
            default -> throw CommandError.of("Lua redis lib command arguments must be strings or integers");
        };
    }

    private void release() {
        views.clear();
        numbers.reset();
        words.assign(views);
        reply.buffer().reset(KEPT_REPLY_BYTES);
    }
}
