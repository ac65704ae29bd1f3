package io.kermes.dataplane.script.library;

import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;

/** What the libraries all ask of Lua's stack. */
final class Stacks {
    /** A table, one of its keys, that key's value, and room to read a setting. */
    private static final int VALUES_PER_LEVEL = 5;

    private Stacks() {}

    /** The low 32 bits of the argument's whole part. */
    static int checkInt(Lua lua, int argument) {
        return (int) (long) lua.checkNumber(argument);
    }

    static int optionalInt(Lua lua, int argument, int absent) {
        return lua.type(argument).isAbsent() ? absent : checkInt(lua, argument);
    }

    /** Makes room to work on one more nested table. Lua's stack, and so nesting, ends at 8,000 values. */
    static boolean descend(Lua lua) {
        return lua.reserve(VALUES_PER_LEVEL);
    }

    static void reserveResult(Lua lua, String overflowDetail) {
        if (!lua.reserve(2)) {
            throw new LuaError("stack overflow (" + overflowDetail + ")");
        }
    }
}
