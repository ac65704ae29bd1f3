package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a script cannot reach, change or exhaust. */
final class ScriptSandboxTest {
    private static final int LIMIT_BYTES = 8 << 20;

    @AutoClose
    private static final Server KERMES =
            Launch.kermes().with("lua-memory-limit", LIMIT_BYTES).start();

    @AfterEach
    void nextScriptIsUnharmed() {
        assertThat(eval("return ('a'):upper() .. #redis .. redis.call('echo', 'b')"))
                .isEqualTo(Reply.bulk("A0b"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "io",
                "os",
                "debug",
                "package",
                "require",
                "java",
                "dofile",
                "loadfile",
                "print",
                "getfenv",
                "setfenv",
                "newproxy"
            })
    void isAbsent(String name) {
        assertThat(eval("return " + name).text()).contains("nonexistent global variable '" + name + "'");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "leak = 1",
                "loadstring('leak = 1')()",
                "coroutine.wrap(function() leak = 1 end)()",
                "string.upper = nil",
                "rawset(_G, 'leak', 1)",
                "rawset(redis, 'call', 1)",
                "table.insert(redis, 1)",
                "setmetatable(string, nil)",
                "getmetatable(_G).__index = {}",
                "getmetatable('').__index = {}",
                "getmetatable('').__index.upper = nil",
                "rawget(_G, 'string').upper = nil",
                "local _, t = pairs(string) t.upper = nil",
                "for name, value in pairs(_G) do if name == 'string' then value.upper = nil end end"
            })
    void sharedTablesAreReadOnly(String script) {
        assertThat(eval(script).text()).contains("Attempt to modify a readonly table");
    }

    @ParameterizedTest
    @ValueSource(strings = {"loadstring(code)", "load(function() local piece = code code = nil return piece end)"})
    void bytecodeIsRefused(String loading) {
        assertThat(eval("local code = string.dump(function() end) assert(" + loading + ")")
                        .text())
                .contains("binary chunk");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "return string.rep('x', 2^30) | not enough memory",
                "local t = {} for i = 1, 2^30 do t[i] = i end | not enough memory",
                "redis.call('setrange', 'big', 2^24, 'x') return redis.call('get', 'big') | not enough memory",
                "local t = {string.rep('x', 2^16)} for i = 1, 60 do t = {t, t} end return t | reply is larger",
                "local t, s = {}, string.rep('x', 2^20) for i = 1, 99 do t[i] = s end redis.call('del', unpack(t)) | arguments are larger",
                "local function f() return 1 + f() end f() | stack overflow",
                "local function f() assert(pcall(f)) end f() | stack overflow",
                "local function f() coroutine.wrap(f)() end f() | stack overflow",
                "local function f() string.gsub('a', '.', f) end f() | stack overflow",
                "assert(loadstring('return ' .. string.rep('(', 1e5))) | too many syntax levels",
                "string.find(string.rep('a', 1e5), string.rep('a?', 1e5)) | pattern is longer",
                "unpack({}, 0, 2^31 - 1) | too many results",
                "unpack({}, -2^31, 2^31 - 1) | too many results"
            })
    void excessIsAnError(String script, String error) {
        Reply reply = eval(script);
        assertThat(reply.isError()).isTrue();
        assertThat(reply.text()).contains(error);
        assertThat(memory("used_memory_lua")).isBetween(1L, LIMIT_BYTES * 3L / 4);
    }

    @Test
    void deepestPatternFitsOnTheStackUnderTheDeepestCalls() {
        String script = """
                local function descend(levels)
                  if levels == 0 then return select(2, string.find(string.rep('a', 2^15), string.rep('a?', 2^15))) end
                  return (string.gsub('x', '.', function() return descend(levels - 1) end))
                end
                return descend(190)""";
        assertThat(eval(script)).isEqualTo(Reply.bulk("32768"));
    }

    @Test
    void coroutineThatIsResumedWithNoMemoryLeftIsAnError() {
        String script = """
                local function resumeWhenFull(...)
                  local thread, hoard = coroutine.create(function() end), nil
                  local function grow(...) while true do hoard = {hoard, string.rep('x', 2^10) .. tostring(hoard)} end end
                  pcall(grow, ...)
                  coroutine.resume(thread, ...)
                  grow()
                end
                resumeWhenFull(string.byte(string.rep('x', 1000), 1, -1))""";
        assertThat(eval(script).text()).contains("not enough memory");
    }

    @Test
    void collectorCannotBeLeftOff() {
        eval("collectgarbage('stop') collectgarbage('setpause', 1e6)");
        assertThat(eval("for i = 1, 100 do local s = string.rep('x', 2^18) .. i end return 1")
                        .asLong())
                .isOne();
    }

    @Test
    void fullCacheDropsTheScriptThatWasUnusedForLongest() {
        String used = KERMES.call("SCRIPT", "LOAD", "return 'used'").text();
        String unused = KERMES.call("SCRIPT", "LOAD", "return 'unused'").text();
        for (int script = 0; script < 100; script++) {
            eval("return '" + "x".repeat(100_000) + script + "' == ''");
            assertThat(KERMES.call("EVALSHA", used, 0)).isEqualTo(Reply.bulk("used"));
        }
        assertThat(KERMES.call("EVALSHA", unused, 0).text()).startsWith("NOSCRIPT");
        assertThat(memory("number_of_cached_scripts")).isLessThan(10);
    }

    @Test
    void serverThatCannotUnpackLuaSaysSoAndGoesOn() {
        try (Server server = Launch.kermes()
                .env(Launch.KERMES_JAVA_OPTS, "-Djava.io.tmpdir=/dev/null")
                .start()) {
            assertThat(server.call("EVAL", "return 1", 0).text()).startsWith("ERR Lua could not be loaded");
            assertThat(server.call("SET", "a", 1)).isEqualTo(Reply.OK);
        }
    }

    private static Reply eval(String script) {
        return KERMES.call("EVAL", script, 0);
    }

    private static long memory(String field) {
        try (Client client = KERMES.connect()) {
            return Long.parseLong(client.fields("INFO", "memory").get(field));
        }
    }
}
