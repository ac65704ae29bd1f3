package io.kermes.dataplane.script.library;

import io.kermes.dataplane.script.lua.Lua;

/**
 * The settings of one {@code cjson} table. They live in Lua, so that those of {@code cjson.new()} are collected with it.
 *
 * @param reference a {@linkplain Lua#keep() kept} table of those that were changed
 */
record JsonSettings(Lua lua, int reference) {
    int get(JsonSetting setting) {
        lua.pushKept(reference);
        int value = lua.getElement(-1, setting.ordinal()).isAbsent() ? setting.initial() : (int) lua.toNumber(-1);
        lua.pop(2);
        return value;
    }

    /** Takes an argument for each setting, where nil changes nothing, and gives back their values. */
    int configure(JsonSetting... settings) {
        if (lua.top() > settings.length) {
            throw lua.argumentError(settings.length + 1, "found too many arguments");
        }
        lua.setTop(settings.length);
        for (int argument = 1; argument <= settings.length; argument++) {
            JsonSetting setting = settings[argument - 1];
            if (!lua.type(argument).isAbsent()) {
                set(setting, setting.check(lua, argument));
            }
            setting.push(lua, get(setting));
        }
        return settings.length;
    }

    private void set(JsonSetting setting, int value) {
        lua.pushKept(reference);
        lua.pushNumber(value);
        lua.setElement(-2, setting.ordinal());
        lua.pop(1);
    }
}
