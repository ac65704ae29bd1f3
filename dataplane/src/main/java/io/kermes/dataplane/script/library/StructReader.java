package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;

/** One call of {@code struct.unpack(format, data [, start])}. */
final class StructReader {
    private final Lua lua;
    private final StructFormat format;
    private final Slice data;
    private final int arguments;
    private long offset;

    StructReader(Lua lua) {
        this.lua = lua;
        format = new StructFormat(lua);
        data = lua.checkString(2);
        arguments = lua.top();
        offset = Stacks.optionalInt(lua, 3, 1) - 1L;
        if (offset == -1) {
            throw lua.argumentError(3, "offset must be 1 or greater");
        }
    }

    /** Pushes the fields and the position after them, and returns how many values that is. */
    int pushAll() {
        while (format.next()) {
            Stacks.reserveResult(lua, "too many results");
            offset += format.paddingAt(offset);
            push(take(format.width()));
        }
        lua.pushNumber(offset + 1.0);
        return lua.top() - arguments;
    }

    private void push(Slice field) {
        switch (format.option()) {
            case 'b', 'h', 'i', 'l' -> lua.pushNumber((double) BinaryNumbers.signed(field, format.order()));
            case 'B', 'H', 'I', 'L', 'T' -> lua.pushNumber(toDouble(BinaryNumbers.unsigned(field, format.order())));
            case 'f', 'd' -> lua.pushNumber(BinaryNumbers.floating(field, format.order()));
            case 'c' -> lua.pushString(format.width() > 0 ? field : take(popLength()));
            case 's' -> lua.pushString(takeTerminated());
            case 'x' -> {}
            default -> throw format.invalidOption();
        }
    }

    private long popLength() {
        if (lua.top() == arguments || !lua.isNumber(-1)) {
            throw new LuaError("format 'c0' needs a previous size");
        }
        long length = (long) lua.toNumber(-1);
        lua.pop(1);
        return length;
    }

    private Slice takeTerminated() {
        int end = data.indexOf('\0', (int) offset);
        if (end < 0) {
            throw new LuaError("unfinished string in data");
        }
        Slice text = take(end - offset);
        offset++;
        return text;
    }

    private Slice take(long bytes) {
        if (offset < 0 || bytes < 0 || bytes > data.length() - offset) {
            throw lua.argumentError(2, "data string too short");
        }
        offset += bytes;
        return data.subSequence((int) (offset - bytes), (int) offset);
    }

    /** The lowest bit is kept through the halving, since it can break a tie in rounding. */
    private static double toDouble(long unsigned) {
        return unsigned >= 0 ? (double) unsigned : (double) (unsigned >>> 1 | (unsigned & 1)) * 2;
    }
}
