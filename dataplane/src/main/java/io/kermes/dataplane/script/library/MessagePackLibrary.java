package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;

/** {@code cmsgpack}. */
final class MessagePackLibrary {
    private static final int END_OF_INPUT = -1;

    private MessagePackLibrary() {}

    static void register(Lua lua) {
        Libraries.describe(lua, "cmsgpack", "lua-cmsgpack 0.4.0");
        lua.register("pack", MessagePackLibrary::pack);
        lua.register("unpack", stack -> unpack(stack, 0, 0));
        lua.register("unpack_one", stack -> unpack(stack, 1, Stacks.optionalInt(stack, 2, 0)));
        lua.register(
                "unpack_limit", stack -> unpack(stack, Stacks.checkInt(stack, 2), Stacks.optionalInt(stack, 3, 0)));
    }

    private static int pack(Lua lua) {
        int arguments = lua.top();
        if (arguments == 0) {
            throw lua.argumentError(0, "MessagePack pack needs input.");
        }
        try (var output = new Output(lua)) {
            var writer = new MessagePackWriter(lua, output);
            for (int argument = 1; argument <= arguments; argument++) {
                lua.pushCopy(argument);
                writer.write(0);
            }
            output.push();
        }
        return 1;
    }

    /** With neither limit nor offset, gives all the values. Otherwise the offset to go on from comes before them. */
    private static int unpack(Lua lua, int limit, int offset) {
        Slice input = lua.checkString(1);
        checkRange(limit, offset, input.length());
        boolean whole = limit == 0 && offset == 0;
        var reader = new MessagePackReader(lua, input, offset);
        lua.setTop(1);
        for (int count = 0; !reader.isAtEnd() && (whole || count < limit); count++) {
            Stacks.reserveResult(lua, "too many return values at once; use unpack_one or unpack_limit instead.");
            reader.read();
        }
        if (!whole) {
            lua.pushNumber(reader.isAtEnd() ? END_OF_INPUT : reader.offset());
            lua.insert(2);
        }
        return lua.top() - 1;
    }

    private static void checkRange(int limit, int offset, int length) {
        if (limit < 0 || offset < 0) {
            // Redis names the length as the limit.
            throw new LuaError("Invalid request to unpack with offset of " + offset + " and limit of " + length + ".");
        }
        if (offset > length) {
            throw new LuaError("Start offset " + offset + " greater than input length " + length + ".");
        }
    }
}
