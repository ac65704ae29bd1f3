package io.kermes.dataplane.script.library;

import io.kermes.dataplane.script.lua.JavaFunction;
import io.kermes.dataplane.script.lua.Lua;
import java.util.HexFormat;
import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/** {@code bit}: operations on numbers as signed 32-bit words. */
final class BitLibrary {
    /** Adding this leaves a number's nearest integer, modulo 2^32, in the low bits of the sum. */
    private static final double ROUNDING_BIAS = 0x1.8p52;

    private static final int HEX_DIGITS = 8;

    private BitLibrary() {}

    static void register(Lua lua) {
        lua.register("tobit", unary(word -> word));
        lua.register("bnot", unary(word -> ~word));
        lua.register("bswap", unary(Integer::reverseBytes));
        lua.register("band", folding((left, right) -> left & right));
        lua.register("bor", folding((left, right) -> left | right));
        lua.register("bxor", folding((left, right) -> left ^ right));
        lua.register("lshift", binary((word, bits) -> word << bits));
        lua.register("rshift", binary((word, bits) -> word >>> bits));
        lua.register("arshift", binary((word, bits) -> word >> bits));
        lua.register("rol", binary(Integer::rotateLeft));
        lua.register("ror", binary(Integer::rotateRight));
        lua.register("tohex", BitLibrary::toHex);
    }

    private static JavaFunction unary(IntUnaryOperator operator) {
        return lua -> result(lua, operator.applyAsInt(word(lua, 1)));
    }

    private static JavaFunction binary(IntBinaryOperator operator) {
        return lua -> result(lua, operator.applyAsInt(word(lua, 1), word(lua, 2)));
    }

    private static JavaFunction folding(IntBinaryOperator operator) {
        return lua -> {
            int folded = word(lua, 1);
            for (int argument = lua.top(); argument > 1; argument--) {
                folded = operator.applyAsInt(folded, word(lua, argument));
            }
            return result(lua, folded);
        };
    }

    /** A negative number of digits asks for upper case. */
    private static int toHex(Lua lua) {
        int word = word(lua, 1);
        long digits = lua.top() < 2 ? HEX_DIGITS : word(lua, 2);
        HexFormat format = digits < 0 ? HexFormat.of().withUpperCase() : HexFormat.of();
        lua.pushString(format.toHexDigits(word, (int) Math.min(Math.abs(digits), HEX_DIGITS)));
        return 1;
    }

    private static int word(Lua lua, int argument) {
        return (int) Double.doubleToRawLongBits(lua.checkNumber(argument) + ROUNDING_BIAS);
    }

    private static int result(Lua lua, int word) {
        lua.pushNumber(word);
        return 1;
    }
}
