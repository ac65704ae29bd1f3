package io.kermes.dataplane.script.library;

import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaType;
import java.util.List;

/** What a script can configure in {@code cjson}. Each is a number: a count, or the position of a choice. */
enum JsonSetting {
    SPARSE_CONVERT(JsonSetting.OFF, JsonSetting.ON),
    SPARSE_RATIO(2, 0, Integer.MAX_VALUE),
    SPARSE_SAFE(10, 0, Integer.MAX_VALUE),
    ENCODE_MAX_DEPTH(1000, 1, Integer.MAX_VALUE),
    DECODE_MAX_DEPTH(1000, 1, Integer.MAX_VALUE),
    NUMBER_PRECISION(14, 1, 14),
    /** Only remembered: no buffer outlives a call, which a script cannot tell. */
    KEEP_BUFFER(JsonSetting.ON, JsonSetting.ON),
    ENCODE_INVALID_NUMBERS(JsonSetting.OFF, JsonSetting.AS_NULL),
    DECODE_INVALID_NUMBERS(JsonSetting.ON, JsonSetting.ON);

    static final int OFF = 0;
    static final int ON = 1;
    static final int AS_NULL = 2;

    private static final List<String> CHOICES = List.of("off", "on", "null");

    private final boolean isChoice;
    private final int initial;
    private final int min;
    private final int max;

    JsonSetting(int initial, int lastChoice) {
        this(true, initial, OFF, lastChoice);
    }

    JsonSetting(int initial, int min, int max) {
        this(false, initial, min, max);
    }

    JsonSetting(boolean isChoice, int initial, int min, int max) {
        this.isChoice = isChoice;
        this.initial = initial;
        this.min = min;
        this.max = max;
    }

    int initial() {
        return initial;
    }

    int check(Lua lua, int argument) {
        return isChoice ? checkChoice(lua, argument) : checkCount(lua, argument);
    }

    void push(Lua lua, int value) {
        if (!isChoice) {
            lua.pushNumber(value);
        } else if (value == AS_NULL) {
            lua.pushString(CHOICES.get(value));
        } else {
            lua.pushBoolean(value == ON);
        }
    }

    private int checkChoice(Lua lua, int argument) {
        if (lua.type(argument) == LuaType.BOOLEAN) {
            return lua.toBoolean(argument) ? ON : OFF;
        }
        lua.checkString(argument);
        String name = lua.toText(argument);
        int choice = CHOICES.indexOf(name);
        if (choice < min || choice > max) {
            throw lua.argumentError(argument, "invalid option '" + name + "'");
        }
        return choice;
    }

    private int checkCount(Lua lua, int argument) {
        int count = Stacks.checkInt(lua, argument);
        if (count < min || count > max) {
            // Redis blames the first argument, whichever it is.
            throw lua.argumentError(1, "expected integer between " + min + " and " + max);
        }
        return count;
    }
}
