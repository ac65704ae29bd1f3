package io.kermes.dataplane.script;

import io.kermes.dataplane.script.lua.JavaFunction;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaType;
import java.util.EnumSet;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** {@code redis.register_function}, which takes a name and a function, or one table of named arguments. */
final class Registration implements JavaFunction {
    private static final Set<String> ARGUMENTS = Set.of("function_name", "callback", "description", "flags");

    private @Nullable Consumer<Declaration> receiver;

    /** The indexes are of the stack as the receiver finds it. The description may be nil. */
    record Declaration(String name, Traits traits, int callbackIndex, int descriptionIndex) {}

    /** Null while no library is loading. */
    void setReceiver(@Nullable Consumer<Declaration> newReceiver) {
        receiver = newReceiver;
    }

    @Override
    public int call(Lua lua) {
        require(lua, receiver != null, "redis.register_function can only be called on FUNCTION LOAD command");
        require(lua, lua.top() == 1 || lua.top() == 2, "wrong number of arguments to redis.register_function");
        Declaration declared = lua.top() == 1 ? readNamed(lua) : readPositional(lua);
        Library.faultIn(declared.name()).ifPresent(fault -> {
            throw LuaErrors.raise(lua, fault);
        });
        Objects.requireNonNull(receiver).accept(declared);
        return 0;
    }

    private static Declaration readPositional(Lua lua) {
        require(lua, lua.isString(1), "first argument to redis.register_function must be a string");
        require(lua, lua.type(2) == LuaType.FUNCTION, "second argument to redis.register_function must be a function");
        lua.pushNil();
        return new Declaration(lua.toText(1), new Traits(true, Set.of()), 2, 3);
    }

    private static Declaration readNamed(Lua lua) {
        require(
                lua,
                lua.type(1) == LuaType.TABLE,
                "calling redis.register_function with a single argument is only applicable to Lua table (representing named arguments).");
        for (lua.pushNil(); lua.next(1); lua.pop(1)) {
            require(
                    lua,
                    lua.type(-2) == LuaType.STRING && ARGUMENTS.contains(lua.toText(-2)),
                    "unknown argument given to redis.register_function");
        }
        require(
                lua,
                pushArgument(lua, "function_name", LuaType.STRING),
                "redis.register_function must get a function name argument");
        require(
                lua,
                pushArgument(lua, "callback", LuaType.FUNCTION),
                "redis.register_function must get a callback argument");
        pushArgument(lua, "description", LuaType.STRING);
        return new Declaration(lua.toText(2), new Traits(true, readFlags(lua)), 3, 4);
    }

    /** Returns whether it was given. */
    private static boolean pushArgument(Lua lua, String name, LuaType expected) {
        LuaType type = lua.getField(1, name);
        require(
                lua,
                type == expected || type == LuaType.NIL,
                name + " argument given to redis.register_function must be a " + expected.label());
        return type == expected;
    }

    private static Set<ScriptFlag> readFlags(Lua lua) {
        Set<ScriptFlag> flags = EnumSet.noneOf(ScriptFlag.class);
        if (lua.getField(1, "flags") != LuaType.NIL) {
            require(
                    lua,
                    lua.type(-1) == LuaType.TABLE,
                    "flags argument to redis.register_function must be a table representing function flags");
            for (int position = 1; lua.getElement(-1, position) != LuaType.NIL; position++) {
                String label = lua.isString(-1) ? lua.toText(-1).toLowerCase(Locale.ROOT) : "";
                flags.add(ScriptFlag.labelled(label).orElseThrow(() -> LuaErrors.raise(lua, "unknown flag given")));
                lua.pop(1);
            }
        }
        return flags;
    }

    private static void require(Lua lua, boolean condition, String otherwise) {
        if (!condition) {
            throw LuaErrors.raise(lua, otherwise);
        }
    }
}
