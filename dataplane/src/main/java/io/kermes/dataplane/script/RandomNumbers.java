package io.kermes.dataplane.script;

import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;

/** {@code math.random} on POSIX's {@code lrand48}, so that a seed gives the numbers that it gives in Redis. */
final class RandomNumbers {
    private static final long MULTIPLIER = 0x5DEECE66DL;
    private static final long INCREMENT = 0xB;
    private static final long MASK = (1L << 48) - 1;
    private static final long LOW_SEED_BITS = 0x330E;

    private long state = 0x1234ABCDL << 16 | LOW_SEED_BITS;

    /** Into the table on top. */
    void register(Lua lua) {
        lua.register("random", this::random);
        lua.register("randomseed", this::seed);
    }

    private int random(Lua lua) {
        state = (state * MULTIPLIER + INCREMENT) & MASK;
        double fraction = (double) ((state >>> 17) % Integer.MAX_VALUE) / Integer.MAX_VALUE;
        int arguments = lua.top();
        if (arguments > 2) {
            throw new LuaError("wrong number of arguments");
        }
        if (arguments == 0) {
            lua.pushNumber(fraction);
            return 1;
        }
        long low = arguments == 2 ? intArgument(lua, 1) : 1;
        long high = intArgument(lua, arguments);
        if (low > high) {
            throw lua.argumentError(arguments, "interval is empty");
        }
        lua.pushNumber(Math.floor(fraction * (double) (high - low + 1)) + (double) low);
        return 1;
    }

    private int seed(Lua lua) {
        state = Integer.toUnsignedLong(intArgument(lua, 1)) << 16 | LOW_SEED_BITS;
        return 0;
    }

    private static int intArgument(Lua lua, int argument) {
        return (int) (long) lua.checkNumber(argument);
    }
}
