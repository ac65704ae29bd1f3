package io.kermes.dataplane.script;

import io.kermes.dataplane.script.lua.Frame;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import io.kermes.dataplane.script.lua.LuaType;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Errors as scripts see them: strings from Lua, and tables with an {@code err} field from Redis. */
final class LuaErrors {
    private static final String TEXT = "err";
    private static final String COUNTED = "ignore_error_stats_update";
    /** Enough to get past the sandbox's wrappers and the C functions that they call. */
    private static final int MAX_LEVELS = 8;

    private static final Pattern SANDBOX_POSITION = Pattern.compile(Sandbox.SOURCE + ":\\d+: ");

    private LuaErrors() {}

    /** The text starts with its code. */
    static void push(Lua lua, String text) {
        lua.pushTable(0, 1);
        lua.pushString(text);
        lua.setField(-2, TEXT);
    }

    /** For an error that INFO has counted, and must not count again if it reaches the client. */
    static void pushCounted(Lua lua, String text) {
        push(lua, text);
        lua.pushBoolean(true);
        lua.setField(-2, COUNTED);
    }

    /** What a function of the {@code redis} table throws. */
    static LuaError raise(Lua lua, String text) {
        push(lua, "ERR " + text);
        return LuaError.ofTopValue();
    }

    /** Of the value on top, if it is an error table. */
    static @Nullable String tableText(Lua lua) {
        if (lua.type(-1) != LuaType.TABLE) {
            return null;
        }
        String text = lua.getField(-1, TEXT) == LuaType.STRING ? lua.toText(-1) : null;
        lua.pop(1);
        return text;
    }

    /** Whatever was raised and is now on top, as the text of an error reply. */
    static String replyText(Lua lua) {
        return switch (lua.type(-1)) {
            case STRING, NUMBER -> "ERR " + lua.toText(-1);
            case BOOLEAN -> "ERR " + lua.toBoolean(-1);
            case TABLE -> Objects.requireNonNullElse(tableText(lua), "ERR unknown error");
            default -> "ERR " + lua.type(-1).label();
        };
    }

    static boolean isCounted(Lua lua) {
        if (lua.type(-1) != LuaType.TABLE) {
            return false;
        }
        lua.getField(-1, COUNTED);
        boolean counted = lua.toBoolean(-1);
        lua.pop(1);
        return counted;
    }

    /** The innermost caller that the user wrote. */
    static @Nullable Frame userFrame(Lua lua) {
        for (int level = 1; level <= MAX_LEVELS; level++) {
            Frame frame = lua.frame(level);
            if (frame == null || (frame.line() > 0 && !frame.source().equals(Sandbox.SOURCE))) {
                return frame;
            }
        }
        return null;
    }

    /** If the message on top blames a line of the sandbox, makes it blame the user's. */
    static void relocate(Lua lua, @Nullable Frame user) {
        if (lua.type(-1) == LuaType.STRING) {
            String text = lua.toText(-1);
            Matcher position = SANDBOX_POSITION.matcher(text);
            if (position.lookingAt()) {
                lua.pop(1);
                lua.pushString((user == null ? "" : user.prefix()) + text.substring(position.end()));
            }
        }
    }
}
