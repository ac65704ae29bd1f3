package io.kermes.dataplane.script.lua;

/** A function that Lua can call. */
@FunctionalInterface
public interface JavaFunction {
    /** Finds its arguments on the stack, from index 1. Pushes its results and returns their number, or throws a {@link LuaError}. */
    int call(Lua lua);
}
