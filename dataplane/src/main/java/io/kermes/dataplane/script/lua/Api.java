package io.kermes.dataplane.script.lua;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/**
 * A function of Lua's C API. Integers and pointers pass in registers on every 64-bit ABI, and a function ignores the
 * registers that it has no use for, so one signature serves nearly all of them.
 *
 * @param isLeaf whether it never allocates, and so never calls back into Java, which makes it cheaper to call
 */
record Api(MemorySegment address, boolean isLeaf) {
    private static final SymbolLookup LIBRARY = NativeLibrary.load();

    static final Api NEW_STATE = allocating("lua_newstate");
    static final Api CLOSE = allocating("lua_close");
    static final Api CHECK_STACK = allocating("lua_checkstack");
    static final Api PUSH_STRING = allocating("lua_pushlstring");
    static final Api PUSH_CLOSURE = allocating("lua_pushcclosure");
    static final Api TO_STRING = allocating("lua_tolstring");
    static final Api CREATE_TABLE = allocating("lua_createtable");
    static final Api RAW_SET = allocating("lua_rawset");
    static final Api RAW_SET_INDEX = allocating("lua_rawseti");
    static final Api LOAD = allocating("luaL_loadbuffer");
    static final Api PROTECTED_CALL = allocating("lua_pcall");
    static final Api COLLECT = allocating("lua_gc");
    static final Api REFERENCE = allocating("luaL_ref");
    static final Api UNREFERENCE = allocating("luaL_unref");
    static final Api LENGTH = allocating("lua_objlen");
    static final Api GET_TOP = leaf("lua_gettop");
    static final Api SET_TOP = leaf("lua_settop");
    static final Api INSERT = leaf("lua_insert");
    static final Api REMOVE = leaf("lua_remove");
    static final Api TYPE = leaf("lua_type");
    static final Api IS_NUMBER = leaf("lua_isnumber");
    static final Api TO_BOOLEAN = leaf("lua_toboolean");
    static final Api TO_POINTER = leaf("lua_topointer");
    static final Api TO_THREAD = leaf("lua_tothread");
    static final Api PUSH_NIL = leaf("lua_pushnil");
    static final Api PUSH_BOOLEAN = leaf("lua_pushboolean");
    static final Api PUSH_POINTER = leaf("lua_pushlightuserdata");
    static final Api PUSH_VALUE = leaf("lua_pushvalue");
    static final Api RAW_GET = leaf("lua_rawget");
    static final Api RAW_GET_INDEX = leaf("lua_rawgeti");
    static final Api NEXT = leaf("lua_next");
    static final Api SET_HOOK = leaf("lua_sethook");
    static final Api GET_STACK = leaf("lua_getstack");
    static final Api GET_INFO = leaf("lua_getinfo");

    /** Never called from Java, since it does not return. */
    static final long RAISE = addressOf("lua_error");

    private static final FunctionDescriptor WORDS =
            FunctionDescriptor.of(JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG, JAVA_LONG);
    private static final Linker.Option LEAF = Linker.Option.critical(false);
    private static final MethodHandle CALL = Linker.nativeLinker().downcallHandle(WORDS);
    private static final MethodHandle CALL_LEAF = Linker.nativeLinker().downcallHandle(WORDS, LEAF);
    private static final MethodHandle PUSH_NUMBER = Linker.nativeLinker()
            .downcallHandle(
                    LIBRARY.findOrThrow("lua_pushnumber"), FunctionDescriptor.ofVoid(JAVA_LONG, JAVA_DOUBLE), LEAF);
    private static final MethodHandle TO_NUMBER = Linker.nativeLinker()
            .downcallHandle(
                    LIBRARY.findOrThrow("lua_tonumber"), FunctionDescriptor.of(JAVA_DOUBLE, JAVA_LONG, JAVA_INT), LEAF);

    static long addressOf(String name) {
        return LIBRARY.findOrThrow(name).address();
    }

    static void pushNumber(long state, double value) {
        try {
            PUSH_NUMBER.invokeExact(state, value);
        } catch (Throwable failure) {
            throw new AssertionError(failure);
        }
    }

    static double toNumber(long state, int index) {
        try {
            return (double) TO_NUMBER.invokeExact(state, index);
        } catch (Throwable failure) {
            throw new AssertionError(failure);
        }
    }

    long call(long first, long second) {
        return call(first, second, 0, 0);
    }

    long call(long first, long second, long third) {
        return call(first, second, third, 0);
    }

    /** Where the function returns an {@code int}, only the low half of the result means anything. */
    long call(long first, long second, long third, long fourth) {
        try {
            return isLeaf
                    ? (long) CALL_LEAF.invokeExact(address, first, second, third, fourth)
                    : (long) CALL.invokeExact(address, first, second, third, fourth);
        } catch (Throwable failure) {
            throw new AssertionError(failure);
        }
    }

    private static Api allocating(String name) {
        return new Api(LIBRARY.findOrThrow(name), false);
    }

    private static Api leaf(String name) {
        return new Api(LIBRARY.findOrThrow(name), true);
    }
}
