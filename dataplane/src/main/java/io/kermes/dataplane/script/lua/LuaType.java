package io.kermes.dataplane.script.lua;

/** In the order of Lua's own numbers. */
public enum LuaType {
    /** What lies past the top of the stack. */
    NONE("no value"),
    NIL("nil"),
    BOOLEAN("boolean"),
    /** The only one in use is {@link LuaStack#pushNull()}'s. */
    LIGHT_USERDATA("userdata"),
    NUMBER("number"),
    STRING("string"),
    TABLE("table"),
    FUNCTION("function"),
    USERDATA("userdata"),
    THREAD("thread");

    private static final LuaType[] ALL = values();

    private final String label;

    LuaType(String label) {
        this.label = label;
    }

    /** As Lua's messages spell it. */
    public String label() {
        return label;
    }

    public boolean isAbsent() {
        return this == NONE || this == NIL;
    }

    static LuaType of(int number) {
        return ALL[number + 1];
    }
}
