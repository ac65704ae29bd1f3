package io.kermes.dataplane.script.library;

import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaType;

/**
 * What an encoder needs to choose between an array and a map.
 *
 * @param highestIndex {@link #NOT_INDEXED} if any key is other than a positive {@code int}
 */
record TableShape(int entries, int highestIndex) {
    private static final int NOT_INDEXED = -1;

    /** Of the table on top of the stack. */
    static TableShape of(Lua lua) {
        int entries = 0;
        int highestIndex = 0;
        lua.pushNil();
        while (lua.next(-2)) {
            lua.pop(1);
            entries++;
            if (highestIndex != NOT_INDEXED) {
                double key = lua.type(-1) == LuaType.NUMBER ? lua.toNumber(-1) : 0;
                highestIndex = key >= 1 && key == (int) key ? Math.max(highestIndex, (int) key) : NOT_INDEXED;
            }
        }
        return new TableShape(entries, highestIndex);
    }

    boolean isIndexed() {
        return highestIndex != NOT_INDEXED;
    }

    /** Whether the keys are 1, 2, 3 and so on, with no gap. */
    boolean isSequence() {
        return highestIndex == entries;
    }
}
