package io.kermes.dataplane.script;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;

/** Stand-ins for the functions of Lua's base library that catch errors, which {@link Lua} has to do itself. */
final class BaseFunctions {
    private static final int MAX_CHUNK_NAME_BYTES = 256;

    private BaseFunctions() {}

    /** Into the table on top. */
    static void register(Lua lua) {
        lua.register("pcall", BaseFunctions::pcall);
        lua.register("xpcall", BaseFunctions::xpcall);
        lua.register("loadstring", BaseFunctions::loadString);
    }

    /** As in Redis, an error table is caught as its text. */
    private static int pcall(Lua lua) {
        requireArgument(lua, 1);
        if (attempt(lua, 1)) {
            return lua.top();
        }
        String text = LuaErrors.tableText(lua);
        if (text != null) {
            lua.pushString(text);
        }
        return failure(lua);
    }

    /** The handler runs once the stack has unwound, where it can be stopped. Only a debugger could tell. */
    private static int xpcall(Lua lua) {
        requireArgument(lua, 2);
        lua.setTop(2);
        lua.insert(1);
        if (attempt(lua, 2)) {
            return lua.top() - 1;
        }
        lua.remove(2);
        if (!lua.call(1, 1)) {
            lua.pushString("error in error handling");
        }
        return failure(lua);
    }

    private static int loadString(Lua lua) {
        Slice source = lua.checkString(1);
        Slice name = lua.type(2).isAbsent() ? source : lua.checkString(2);
        if (lua.load(
                source,
                name.subSequence(0, Math.min(name.length(), MAX_CHUNK_NAME_BYTES))
                        .toString())) {
            return 1;
        }
        lua.pushNil();
        lua.insert(-2);
        return 2;
    }

    /** Calls the function at the index with all that is above it, and leaves {@code true} under the outcome. */
    private static boolean attempt(Lua lua, int function) {
        lua.pushBoolean(true);
        lua.insert(function);
        boolean succeeded = lua.call(lua.top() - function - 1, Lua.ALL_RESULTS);
        if (!succeeded) {
            LuaErrors.relocate(lua, null);
        }
        return succeeded;
    }

    private static int failure(Lua lua) {
        lua.pushBoolean(false);
        lua.insert(-2);
        return 2;
    }

    private static void requireArgument(Lua lua, int argument) {
        if (lua.top() < argument) {
            throw lua.argumentError(argument, "value expected");
        }
    }
}
