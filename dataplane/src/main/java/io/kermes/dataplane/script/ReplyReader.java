package io.kermes.dataplane.script;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.resp.Integers;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;

/** Turns a command's reply, which this server wrote, into a Lua value. */
final class ReplyReader {
    private static final int SLOTS_PER_LEVEL = 6;
    private static final int FORMAT_LENGTH = 3;

    private final Lua lua;
    private final Buffer reply;
    private final Slice view = new Slice();
    private long offset;

    ReplyReader(Lua lua, Buffer reply) {
        this.lua = lua;
        this.reply = reply;
    }

    void push() {
        int marker = reply.byteAt(offset++);
        Slice line = readLine();
        switch (marker) {
            case '$' -> pushBulk(number(line));
            case ':' -> lua.pushNumber((double) number(line));
            case '*', '>' -> pushArray(number(line));
            case '+' -> pushWrapped("ok", line);
            case '-' -> LuaErrors.pushCounted(lua, line.toString());
            case '_' -> lua.pushNil();
            case '#' -> lua.pushBoolean(line.byteAt(0) == 't');
            case '(' -> pushWrapped("big_number", line);
            case ',' -> pushDouble(line);
            case '=' -> pushVerbatim(readBytes(number(line)));
            case '%' -> pushEntries("map", number(line), this::push);
            case '~' -> pushEntries("set", number(line), () -> lua.pushBoolean(true));
            case '|' -> pushAfterAttributes(number(line));
            default -> throw new IllegalStateException("A reply starts with " + marker);
        }
    }

    private void pushBulk(long length) {
        if (length < 0) {
            lua.pushBoolean(false);
        } else {
            lua.pushString(readBytes(length));
        }
    }

    private void pushArray(long count) {
        if (count < 0) {
            lua.pushBoolean(false);
            return;
        }
        pushTable((int) count);
        for (int position = 1; position <= count; position++) {
            push();
            lua.setElement(-2, position);
        }
    }

    private void pushEntries(String field, long count, Runnable pushValue) {
        pushTable(0);
        for (long entry = 0; entry < count; entry++) {
            push();
            pushValue.run();
            lua.set(-3);
        }
        wrap(field);
    }

    private void pushAfterAttributes(long count) {
        pushEntries("map", count, this::push);
        lua.pop(1);
        push();
    }

    private void pushDouble(Slice text) {
        lua.pushNumber(Doubles.parse(text));
        wrap("double");
    }

    private void pushVerbatim(Slice text) {
        pushWrapped("format", text.subSequence(0, FORMAT_LENGTH));
        lua.pushString(text.subSequence(FORMAT_LENGTH + 1, text.length()));
        lua.setField(-2, "string");
        wrap("verbatim_string");
    }

    private void pushWrapped(String field, Slice text) {
        lua.pushString(text);
        wrap(field);
    }

    /** Replaces the value on top with a table that has it as its only field. */
    private void wrap(String field) {
        lua.pushTable(0, 1);
        lua.insert(-2);
        lua.setField(-2, field);
    }

    private void pushTable(int elements) {
        if (!lua.reserve(SLOTS_PER_LEVEL)) {
            throw new LuaError("reached lua stack limit");
        }
        lua.pushTable(elements, 0);
    }

    private Slice readLine() {
        int length = 0;
        while (reply.byteAt(offset + length) != '\r') {
            length++;
        }
        return readBytes(length);
    }

    private Slice readBytes(long length) {
        reply.slice(offset, (int) length, view);
        offset += length + 2;
        return view;
    }

    private static long number(Slice line) {
        return Integers.parse(line, 0);
    }
}
