package io.kermes.dataplane.script;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.ErrorStats;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaType;

/** Turns the Lua value on top of the stack into a reply. */
final class ResultWriter {
    private static final int MAX_DEPTH = 1000;
    private static final int SLOTS_PER_LEVEL = 6;
    private static final int FORMAT_LENGTH = 3;

    private final Lua lua;
    private final RespWriter reply;
    private final boolean scriptSpeaksResp3;
    private final ErrorStats errors;
    private final long start;
    /** A table can be in itself, or in another many times, so a small value can stand for an endless reply. */
    private final long limitBytes;

    private int depth;
    private boolean hasWrittenError;

    ResultWriter(Lua lua, Execution execution, ErrorStats errors, long limitBytes) {
        this.lua = lua;
        this.reply = execution.call.reply();
        this.scriptSpeaksResp3 = execution.resp3;
        this.errors = errors;
        this.start = reply.mark();
        this.limitBytes = limitBytes;
    }

    boolean hasWrittenError() {
        return hasWrittenError;
    }

    /** Pops the value. */
    void write() {
        if (reply.mark() - start > limitBytes) {
            throw CommandError.of("the script's reply is larger than lua-memory-limit");
        }
        switch (lua.type(-1)) {
            case STRING -> reply.bulk(lua.toSlice(-1));
            case NUMBER -> reply.integer(truncate(lua.toNumber(-1)));
            case BOOLEAN -> writeBoolean(lua.toBoolean(-1));
            case TABLE -> writeNested();
            default -> reply.nil();
        }
        lua.pop(1);
    }

    /** For the error that is on top. */
    void writeError(String text) {
        hasWrittenError = true;
        if (LuaErrors.isCounted(lua)) {
            reply.error(text);
        } else {
            errors.reply(reply, text);
        }
    }

    private void writeBoolean(boolean value) {
        if (scriptSpeaksResp3) {
            reply.bool(value);
        } else if (value) {
            reply.integer(1);
        } else {
            reply.nil();
        }
    }

    private void writeNested() {
        if (depth == MAX_DEPTH || !lua.reserve(SLOTS_PER_LEVEL)) {
            writeError("ERR reached lua stack limit");
            return;
        }
        int table = lua.top();
        depth++;
        writeTable(table);
        depth--;
        lua.setTop(table);
    }

    private void writeTable(int table) {
        String error = LuaErrors.tableText(lua);
        if (error != null) {
            writeError(error);
        } else if (findField(table, "ok", LuaType.STRING)) {
            reply.status(lua.toText(-1));
        } else if (findField(table, "double", LuaType.NUMBER)) {
            reply.floating(lua.toNumber(-1));
        } else if (findField(table, "big_number", LuaType.STRING)) {
            reply.bigNumber(lua.toText(-1).replace('\r', ' ').replace('\n', ' '));
        } else if (findVerbatim(table)) {
            reply.verbatim((lua.toText(-2) + "   ").substring(0, FORMAT_LENGTH), lua.toSlice(-1));
        } else if (findField(table, "map", LuaType.TABLE)) {
            reply.map(countEntries());
            writeEntries(true);
        } else if (findField(table, "set", LuaType.TABLE)) {
            reply.set(countEntries());
            writeEntries(false);
        } else {
            writeArray(table);
        }
    }

    /** It ends at the first nil. */
    private void writeArray(int table) {
        int count = 0;
        while (lua.getElement(table, count + 1) != LuaType.NIL) {
            lua.pop(1);
            count++;
        }
        reply.array(count);
        for (int position = 1; position <= count; position++) {
            lua.getElement(table, position);
            write();
        }
    }

    private int countEntries() {
        int count = 0;
        for (lua.pushNil(); lua.next(-2); lua.pop(1)) {
            count++;
        }
        return count;
    }

    private void writeEntries(boolean withValues) {
        lua.pushNil();
        while (lua.next(-2)) {
            lua.pushCopy(-2);
            write();
            if (withValues) {
                write();
            } else {
                lua.pop(1);
            }
        }
    }

    /** If so, it leaves the format and the text on top. */
    private boolean findVerbatim(int table) {
        boolean found = findField(table, "verbatim_string", LuaType.TABLE)
                && findField(table + 1, "format", LuaType.STRING)
                && findField(table + 1, "string", LuaType.STRING);
        if (!found) {
            lua.setTop(table);
        }
        return found;
    }

    /** If so, it leaves the field on top. */
    private boolean findField(int table, String name, LuaType type) {
        boolean found = lua.getField(table, name) == type;
        if (!found) {
            lua.pop(1);
        }
        return found;
    }

    /** A number that does not fit gives what it gives in Redis on x86. */
    private static long truncate(double number) {
        return Math.abs(number) < 0x1p63 ? (long) number : Long.MIN_VALUE;
    }
}
