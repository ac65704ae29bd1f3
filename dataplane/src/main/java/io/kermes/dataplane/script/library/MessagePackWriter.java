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

/** Writes Lua values as MessagePack, each in its shortest form. What has no form is written as nil. */
final class MessagePackWriter {
    /** Deeper tables are written as nil, which also ends cycles. */
    private static final int MAX_TABLE_DEPTH = 16;

    private static final int FIX_COLLECTION_SIZES = 16;
    private static final int FIX_STRING_SIZES = 32;

    private final Lua lua;
    private final Output output;

    MessagePackWriter(Lua lua, Output output) {
        this.lua = lua;
        this.output = output;
    }

    /** Pops a value that is inside {@code depth} tables, and writes it. */
    void write(int depth) {
        switch (lua.type(-1)) {
            case BOOLEAN -> output.put(lua.toBoolean(-1) ? TRUE : FALSE);
            case NUMBER -> writeNumber(lua.toNumber(-1));
            case STRING -> writeString(lua.toSlice(-1));
            case TABLE -> writeTable(depth + 1);
            default -> output.put(NIL);
        }
        lua.pop(1);
    }

    private void writeNumber(double number) {
        if (number == Math.rint(number) && number >= -0x1p63 && number < 0x1p63) {
            writeInteger((long) number);
        } else if (number == (float) number) {
            output.put(FLOAT_32);
            output.putInteger(Float.floatToRawIntBits((float) number), Float.BYTES, BIG_ENDIAN);
        } else {
            output.put(FLOAT_64);
            output.putInteger(Double.doubleToRawLongBits(number), Double.BYTES, BIG_ENDIAN);
        }
    }

    private void writeInteger(long value) {
        if (value >= (byte) NEGATIVE_FIX_INT && value < FIX_MAP) {
            output.put((int) value);
        } else {
            writeNarrowest(value < 0 ? SIGNED_8 : UNSIGNED_8, Byte.BYTES, value);
        }
    }

    private void writeString(Slice text) {
        if (text.length() < FIX_STRING_SIZES) {
            output.put(FIX_STRING + text.length());
        } else {
            writeNarrowest(STRING_8, Byte.BYTES, text.length());
        }
        output.put(text);
    }

    private void writeTable(int depth) {
        if (depth > MAX_TABLE_DEPTH) {
            output.put(NIL);
            return;
        }
        if (!Stacks.descend(lua)) {
            throw new LuaError("stack overflow (too many values to pack)");
        }
        TableShape shape = TableShape.of(lua);
        if (shape.isSequence()) {
            writeArray(shape.entries(), depth);
        } else {
            writeMap(shape.entries(), depth);
        }
    }

    private void writeArray(int size, int depth) {
        writeSize(FIX_ARRAY, ARRAY_16, size);
        for (int position = 1; position <= size; position++) {
            lua.getElement(-1, position);
            write(depth);
        }
    }

    private void writeMap(int size, int depth) {
        writeSize(FIX_MAP, MAP_16, size);
        lua.pushNil();
        while (lua.next(-2)) {
            lua.pushCopy(-2);
            write(depth);
            write(depth);
        }
    }

    private void writeSize(int fixTag, int shortTag, int size) {
        if (size < FIX_COLLECTION_SIZES) {
            output.put(fixTag + size);
        } else {
            writeNarrowest(shortTag, Short.BYTES, size);
        }
    }

    private void writeNarrowest(int firstTag, int firstWidth, long value) {
        int bits = value < 0
                ? Long.SIZE + 1 - Long.numberOfLeadingZeros(~value)
                : Long.SIZE - Long.numberOfLeadingZeros(value);
        int doublings = 0;
        while (Byte.SIZE * (firstWidth << doublings) < bits) {
            doublings++;
        }
        output.put(firstTag + doublings);
        output.putInteger(value, firstWidth << doublings, BIG_ENDIAN);
    }
}
