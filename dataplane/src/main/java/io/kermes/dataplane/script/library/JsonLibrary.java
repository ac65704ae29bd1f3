package io.kermes.dataplane.script.library;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.script.lua.Lua;
import io.kermes.dataplane.script.lua.LuaError;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;

/** {@code cjson}. */
final class JsonLibrary {
    /** Makes {@code cjson.new}, in Lua because a Java function is never collected. */
    private static final String CONSTRUCTOR = """
            local cjson, unbound = ...
            local next = next
            return function()
              local settings, copy = {}, {}
              for name, value in next, cjson do
                local call = unbound[name]
                copy[name] = call and function(...) return call(settings, ...) end or value
              end
              return copy
            end
            """;

    private JsonLibrary() {}

    static void register(Lua lua) {
        Libraries.describe(lua, "cjson", "2.1.0");
        lua.pushNull();
        lua.setField(-2, "null");
        lua.pushTable(0, 0);
        var settings = new JsonSettings(lua, lua.keep());
        forEachFunction((name, function) -> lua.register(name, _ -> function.applyAsInt(settings)));
        pushConstructor(lua);
        lua.setField(-2, "new");
    }

    private static void forEachFunction(BiConsumer<String, ToIntFunction<JsonSettings>> define) {
        define.accept("encode", JsonLibrary::encode);
        define.accept("decode", JsonLibrary::decode);
        define.accept(
                "encode_sparse_array",
                configuring(JsonSetting.SPARSE_CONVERT, JsonSetting.SPARSE_RATIO, JsonSetting.SPARSE_SAFE));
        define.accept("encode_max_depth", configuring(JsonSetting.ENCODE_MAX_DEPTH));
        define.accept("decode_max_depth", configuring(JsonSetting.DECODE_MAX_DEPTH));
        define.accept("encode_number_precision", configuring(JsonSetting.NUMBER_PRECISION));
        define.accept("encode_keep_buffer", configuring(JsonSetting.KEEP_BUFFER));
        define.accept("encode_invalid_numbers", configuring(JsonSetting.ENCODE_INVALID_NUMBERS));
        define.accept("decode_invalid_numbers", configuring(JsonSetting.DECODE_INVALID_NUMBERS));
    }

    private static ToIntFunction<JsonSettings> configuring(JsonSetting... chosen) {
        return settings -> settings.configure(chosen);
    }

    private static int encode(JsonSettings settings) {
        Lua lua = settings.lua();
        checkOneArgument(lua);
        try (var output = new Output(lua)) {
            new JsonWriter(lua, settings, output).write();
            output.push();
        }
        return 1;
    }

    private static int decode(JsonSettings settings) {
        Lua lua = settings.lua();
        checkOneArgument(lua);
        try (var unescaped = new Output(lua)) {
            new JsonParser(lua, settings, new JsonScanner(lua, settings, lua.checkString(1), unescaped)).pushDocument();
        }
        return 1;
    }

    private static void checkOneArgument(Lua lua) {
        if (lua.top() != 1) {
            throw lua.argumentError(1, "expected 1 argument");
        }
    }

    private static void pushConstructor(Lua lua) {
        try (var source = new Buffer()) {
            source.put(CONSTRUCTOR);
            require(lua, lua.load(source.slice(0, CONSTRUCTOR.length()), "=cjson"));
        }
        lua.pushCopy(-2);
        lua.pushTable(0, 0);
        forEachFunction((name, function) -> lua.register(name, _ -> callWithGivenSettings(lua, function)));
        require(lua, lua.call(2, 1));
    }

    private static int callWithGivenSettings(Lua lua, ToIntFunction<JsonSettings> function) {
        lua.pushCopy(1);
        lua.remove(1);
        int reference = lua.keep();
        try {
            return function.applyAsInt(new JsonSettings(lua, reference));
        } finally {
            lua.release(reference);
        }
    }

    private static void require(Lua lua, boolean succeeded) {
        if (!succeeded) {
            throw new LuaError(lua.toText(-1));
        }
    }
}
