package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.nio.ByteOrder;

/** A cursor over the options of a {@code struct} format, which tracks the byte order and alignment that they set. */
final class StructFormat {
    private static final int MAX_INTEGER_BYTES = 32;
    private static final int NATIVE_ALIGNMENT = 8;

    private final Lua lua;
    private final Slice text;
    private int position;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private int alignment = 1;
    private char option;
    private int width;

    /** The format is the function's first argument. */
    StructFormat(Lua lua) {
        this.lua = lua;
        text = lua.checkString(1);
    }

    /** Moves to the next option that is not a setting. Returns false at the end. */
    boolean next() {
        while (peek() != 0) {
            option = text.charAt(position++);
            switch (option) {
                case ' ' -> {}
                case '<' -> order = ByteOrder.LITTLE_ENDIAN;
                case '>' -> order = ByteOrder.BIG_ENDIAN;
                case '!' -> alignment = readAlignment();
                default -> {
                    width = readWidth();
                    return true;
                }
            }
        }
        return false;
    }

    char option() {
        return option;
    }

    /** In bytes; 0 where the data decides. */
    int width() {
        return width;
    }

    ByteOrder order() {
        return order;
    }

    /** How many bytes go between the offset and this option's field. */
    int paddingAt(long offset) {
        if (width == 0 || option == 'c') {
            return 0;
        }
        int mask = Math.min(width, alignment) - 1;
        return (int) (mask + 1 - (offset & mask)) & mask;
    }

    LuaError invalidOption() {
        return lua.argumentError(1, "invalid format option '" + option + "'");
    }

    private int readWidth() {
        return switch (option) {
            case 'b', 'B', 'x' -> Byte.BYTES;
            case 'h', 'H' -> Short.BYTES;
            case 'f' -> Float.BYTES;
            case 'l', 'L', 'T', 'd' -> Long.BYTES;
            case 'i', 'I' -> readIntegerWidth();
            case 'c' -> readCount(1);
            default -> 0;
        };
    }

    private int readIntegerWidth() {
        int bytes = readCount(Integer.BYTES);
        if (bytes > MAX_INTEGER_BYTES) {
            throw new LuaError("integral size " + bytes + " is larger than limit of " + MAX_INTEGER_BYTES);
        }
        return bytes;
    }

    private int readAlignment() {
        int bytes = readCount(NATIVE_ALIGNMENT);
        if (Integer.bitCount(bytes) != 1) {
            throw new LuaError("alignment " + bytes + " is not a power of 2");
        }
        return bytes;
    }

    private int readCount(int absent) {
        int start = position;
        long count = 0;
        for (; Character.isDigit(peek()); position++) {
            count = count * 10 + peek() - '0';
            if (count > Integer.MAX_VALUE) {
                throw new LuaError("integral size overflow");
            }
        }
        return position == start ? absent : (int) count;
    }

    private int peek() {
        return position < text.length() ? text.byteAt(position) : 0;
    }
}
