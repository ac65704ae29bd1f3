package io.kermes.dataplane.script.library;

import static io.kermes.dataplane.script.library.MessagePackTags.ARRAY_16;
import static io.kermes.dataplane.script.library.MessagePackTags.FALSE;
import static io.kermes.dataplane.script.library.MessagePackTags.FIX_ARRAY;
import static io.kermes.dataplane.script.library.MessagePackTags.FIX_MAP;
import static io.kermes.dataplane.script.library.MessagePackTags.FIX_STRING;
import static io.kermes.dataplane.script.library.MessagePackTags.FLOAT_32;
import static io.kermes.dataplane.script.library.MessagePackTags.FLOAT_64;
import static io.kermes.dataplane.script.library.MessagePackTags.MAP_16;
import static io.kermes.dataplane.script.library.MessagePackTags.NEGATIVE_FIX_INT;
import static io.kermes.dataplane.script.library.MessagePackTags.NIL;
import static io.kermes.dataplane.script.library.MessagePackTags.SIGNED_8;
import static io.kermes.dataplane.script.library.MessagePackTags.STRING_8;
import static io.kermes.dataplane.script.library.MessagePackTags.TRUE;
import static io.kermes.dataplane.script.library.MessagePackTags.UNSIGNED_8;
import static java.nio.ByteOrder.BIG_ENDIAN;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.util.ArrayDeque;
import java.util.Deque;

/** Reads MessagePack into Lua values. Like Redis's, it knows neither the binary nor the extension types. */
final class MessagePackReader {
    private final Deque<OpenTable> open = new ArrayDeque<>();
    private final Lua lua;
    private final Slice input;
    private int offset;

    MessagePackReader(Lua lua, Slice input, int offset) {
        this.lua = lua;
        this.input = input;
        this.offset = offset;
    }

    boolean isAtEnd() {
        return offset == input.length();
    }

    int offset() {
        return offset;
    }

    /** Pushes the next value. */
    void read() {
        beginValue();
        while (!open.isEmpty()) {
            continueTable(open.element());
        }
    }

    private void beginValue() {
        int tag = take(1).byteAt(0);
        if (tag < FIX_MAP || tag >= NEGATIVE_FIX_INT) {
            lua.pushNumber((byte) tag);
        } else if (tag < FIX_ARRAY) {
            beginTable(false, tag - FIX_MAP);
        } else if (tag < FIX_STRING) {
            beginTable(true, tag - FIX_ARRAY);
        } else if (tag < NIL) {
            lua.pushString(take(tag - FIX_STRING));
        } else if (tag >= MAP_16) {
            beginTable(false, unsigned(Short.BYTES << (tag - MAP_16)));
        } else if (tag >= ARRAY_16) {
            beginTable(true, unsigned(Short.BYTES << (tag - ARRAY_16)));
        } else {
            readScalar(tag);
        }
    }

    private void readScalar(int tag) {
        switch (tag) {
            case NIL -> lua.pushNil();
            case FALSE, TRUE -> lua.pushBoolean(tag == TRUE);
            case FLOAT_32, FLOAT_64 ->
                lua.pushNumber(BinaryNumbers.floating(take(Float.BYTES << (tag - FLOAT_32)), BIG_ENDIAN));
            // From 2^63 these turn negative, as in Redis.
            case UNSIGNED_8, UNSIGNED_8 + 1, UNSIGNED_8 + 2, UNSIGNED_8 + 3 ->
                lua.pushNumber((double) unsigned(1 << (tag - UNSIGNED_8)));
            case SIGNED_8, SIGNED_8 + 1, SIGNED_8 + 2, SIGNED_8 + 3 ->
                lua.pushNumber((double) BinaryNumbers.signed(take(1 << (tag - SIGNED_8)), BIG_ENDIAN));
            case STRING_8, STRING_8 + 1, STRING_8 + 2 -> lua.pushString(take(unsigned(1 << (tag - STRING_8))));
            default -> throw new LuaError("Bad data format in input.");
        }
    }

    /** The input's claim of a size is no reason to allocate. */
    private void beginTable(boolean isArray, long entries) {
        if (!Stacks.descend(lua)) {
            throw new LuaError("stack overflow (too many nested tables in input)");
        }
        open.push(new OpenTable(isArray, isArray ? entries : 2 * entries));
        lua.pushTable(0, 0);
    }

    private void continueTable(OpenTable table) {
        if (table.begun > 0 && table.isArray) {
            lua.setElement(-2, table.begun);
        } else if (table.begun > 0 && table.begun % 2 == 0) {
            lua.set(-3);
        }
        if (table.begun++ == table.size) {
            open.pop();
        } else {
            beginValue();
        }
    }

    private long unsigned(int width) {
        return BinaryNumbers.unsigned(take(width), BIG_ENDIAN);
    }

    private Slice take(long bytes) {
        if (bytes > input.length() - offset) {
            throw new LuaError("Missing bytes in input.");
        }
        int start = offset;
        offset += (int) bytes;
        return input.subSequence(start, offset);
    }
}
