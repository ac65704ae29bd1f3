package io.kermes.dataplane.script.lua;

import org.jspecify.annotations.Nullable;

/** Thrown by a {@link JavaFunction} to raise an error in Lua. */
public final class LuaError extends RuntimeException {
    private final @Nullable String text;

    /** Lua sees the text after the caller's position, as in {@code user_script:1: text}. */
    public LuaError(String text) {
        super(text, null, false, false);
        this.text = text;
    }

    private LuaError() {
        super(null, null, false, false);
        this.text = null;
    }

    /** Raises the value on top of the stack, as it is. */
    public static LuaError ofTopValue() {
        return new LuaError();
    }

    @Nullable
    String text() {
        return text;
    }
}
