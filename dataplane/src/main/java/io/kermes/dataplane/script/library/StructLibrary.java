package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;

/** {@code struct}: values to and from C's binary layouts, as on a little-endian 64-bit machine. */
final class StructLibrary {
    private StructLibrary() {}

    static void register(Lua lua) {
        lua.register("pack", StructLibrary::pack);
        lua.register("unpack", stack -> new StructReader(stack).pushAll());
        lua.register("size", StructLibrary::size);
    }

    private static int pack(Lua lua) {
        var format = new StructFormat(lua);
        // Redis reports a missing value as nil.
        lua.pushNil();
        try (var output = new Output(lua)) {
            int argument = 2;
            while (format.next()) {
                output.putInteger(0, format.paddingAt(output.size()), format.order());
                switch (format.option()) {
                    case 'x' -> output.put(0);
                    case 'c', 's' -> packString(lua, argument++, format, output);
                    default -> output.putInteger(bitsOf(lua, argument++, format), format.width(), format.order());
                }
            }
            output.push();
        }
        return 1;
    }

    private static void packString(Lua lua, int argument, StructFormat format, Output output) {
        Slice text = lua.checkString(argument);
        if (text.length() < format.width()) {
            // Redis blames the next argument.
            throw lua.argumentError(argument + 1, "string too short");
        }
        output.put(format.width() == 0 ? text : text.subSequence(0, format.width()));
        if (format.option() == 's') {
            output.put(0);
        }
    }

    private static long bitsOf(Lua lua, int argument, StructFormat format) {
        return switch (format.option()) {
            case 'b', 'B', 'h', 'H', 'i', 'I', 'l', 'L', 'T' -> integerBits(lua.checkNumber(argument));
            case 'f' -> Float.floatToRawIntBits((float) lua.checkNumber(argument));
            case 'd' -> Double.doubleToRawLongBits(lua.checkNumber(argument));
            default -> throw format.invalidOption();
        };
    }

    /** Signed or unsigned, whichever holds the number; 0 if it is too large for both. */
    private static long integerBits(double number) {
        if (number >= 0x1p64) {
            return 0;
        }
        return (long) (number >= 0x1p63 ? number - 0x1p64 : number);
    }

    private static int size(Lua lua) {
        var format = new StructFormat(lua);
        long bytes = 0;
        while (format.next()) {
            char option = format.option();
            if (option == 's' || (option == 'c' && format.width() == 0)) {
                throw lua.argumentError(1, "option '" + (option == 's' ? "s" : "c0") + "' has no fixed size");
            }
            // Redis lets an unknown letter or digit pass here.
            if (option > Byte.MAX_VALUE || !Character.isLetterOrDigit(option)) {
                throw format.invalidOption();
            }
            bytes += (long) format.paddingAt(bytes) + format.width();
        }
        lua.pushNumber((double) bytes);
        return 1;
    }
}
