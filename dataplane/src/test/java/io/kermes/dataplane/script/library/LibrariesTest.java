package io.kermes.dataplane.script.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.script.lua.Lua;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The limits, which Redis does not have. The process tests compare all else with it. */
class LibrariesTest {
    private static final long LIMIT_BYTES = 2 << 20;
    private static final String SHARED_PARTS = "local t = {} for _ = 1, 15 do t = {t, t, t, t, t, t, t, t} end ";

    @AutoClose
    private final Lua lua = new Lua(() -> LIMIT_BYTES);

    @BeforeEach
    void openLibraries() {
        lua.open("base");
        lua.open("string");
        Libraries.open(lua);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                SHARED_PARTS + "cjson.encode(t)",
                SHARED_PARTS + "cmsgpack.pack(t)",
                "cjson.encode_sparse_array(false, 0) cjson.encode({[2^31 - 1] = 1})",
                "local s = ('x'):rep(4e5) struct.pack('ssssss', s, s, s, s, s, s)",
                "cjson.decode('[' .. ('{},'):rep(50000) .. '1]')",
                "cmsgpack.unpack('\\220\\255\\255' .. ('\\144'):rep(65535))"
            })
    void resultIsHeldToTheMemoryCap(String script) {
        long buffersBefore = Buffer.totalCapacityBytes();

        assertThat(errorOf(script)).endsWith("not enough memory");
        assertThat(Buffer.totalCapacityBytes()).isEqualTo(buffersBefore);
    }

    @Test
    void noSettingLiftsTheLimitOnNesting() {
        assertThat(errorOf("cjson.encode_max_depth(1e9) local t = {} t[1] = t cjson.encode(t)"))
                .contains("excessive nesting");
        assertThat(errorOf("cjson.decode_max_depth(1e9) cjson.decode(('['):rep(1e5))"))
                .contains("too many nested data structures");
        assertThat(errorOf("cmsgpack.unpack(('\\145'):rep(1e5))")).contains("too many nested tables");
        assertThat(errorOf("cmsgpack.unpack(('\\129\\1'):rep(1e5))")).contains("too many nested tables");
    }

    @Test
    void hugeNumberIsNotCopiedToTheHeap() {
        assertThat(errorOf("cjson.decode(('1'):rep(5000))")).endsWith("invalid number at character 1");
    }

    @Test
    void copiesOfCjsonAreCollected() {
        lua.collectGarbage();
        long usedBefore = lua.usedBytes();

        assertThat(run("for _ = 1, 2000 do cjson.new().encode_max_depth(5) end"))
                .isTrue();

        lua.collectGarbage();
        assertThat(lua.usedBytes()).isLessThan(usedBefore + 10_000);
    }

    private String errorOf(String script) {
        assertThat(run(script)).as(script).isFalse();
        return lua.toText(-1);
    }

    private boolean run(String script) {
        try (var source = new Buffer()) {
            source.put(script);
            assertThat(lua.load(source.slice(0, script.length()), "=test")).isTrue();
        }
        return lua.call(0, 0);
    }
}
