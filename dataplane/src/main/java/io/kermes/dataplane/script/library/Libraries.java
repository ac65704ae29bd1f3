package io.kermes.dataplane.script.library;

import io.kermes.dataplane.script.lua.Lua;
import java.util.function.Consumer;

/** The way into this package. */
public final class Libraries {
    private Libraries() {}

    /** Adds each library as a global. Lua's base library must be open. */
    public static void open(Lua lua) {
        add(lua, "cjson", JsonLibrary::register);
        add(lua, "cmsgpack", MessagePackLibrary::register);
        add(lua, "struct", StructLibrary::register);
        add(lua, "bit", BitLibrary::register);
    }

    static void describe(Lua lua, String name, String version) {
        lua.pushString(name);
        lua.setField(-2, "_NAME");
        lua.pushString(version);
        lua.setField(-2, "_VERSION");
    }

    private static void add(Lua lua, String name, Consumer<Lua> register) {
        lua.pushTable(0, 0);
        register.accept(lua);
        lua.setField(Lua.GLOBALS, name);
    }
}
