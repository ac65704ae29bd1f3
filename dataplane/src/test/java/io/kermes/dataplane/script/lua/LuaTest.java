package io.kermes.dataplane.script.lua;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class LuaTest {
    private static final long LIMIT_BYTES = 4 << 20;

    private final Scratch scratch = new Scratch();
    private final Lua lua = new Lua(() -> LIMIT_BYTES);

    @BeforeEach
    void openLibraries() {
        lua.open("base");
        lua.open("string");
        lua.pushCopy(Lua.GLOBALS);
        lua.register("twice", stack -> {
            Slice text = stack.checkString(1);
            stack.pushString(text);
            stack.pushString(text);
            return 2;
        });
        lua.pop(1);
    }

    @AfterEach
    void close() {
        lua.close();
        scratch.close();
        assertThat(lua.usedBytes()).isZero();
    }

    @Test
    void bytesPassThroughAJavaFunctionUnchanged() {
        assertThat(run("local a, b = twice('\\255\\0') return a .. b")).isEqualTo("\377\0\377\0");
    }

    @Test
    void javaFunctionFailsAsOneInCWould() {
        assertThat(run("\nreturn twice({})"))
                .isEqualTo("failed: test:2: bad argument #1 to 'twice' (string expected, got table)");
        assertThat(run("return (twice('fine'))")).isEqualTo("fine");
    }

    @Test
    void failureInACoroutineEndsOnlyThatCoroutine() {
        assertThat(run("return twice(tostring(coroutine.resume(coroutine.create(function() twice() end))))"))
                .isEqualTo("false");
    }

    @Test
    void memoryIsCapped() {
        assertThat(run("local s = 'x' while true do s = s .. s end")).isEqualTo("failed: not enough memory");
        lua.collectGarbage();
        assertThat(lua.usedBytes()).isLessThan(LIMIT_BYTES / 2);
    }

    @Test
    void loopIsStopped() {
        lua.stopWhen(() -> true);
        assertThat(lua.load(scratch.of("while true do end"), "@test")).isTrue();
        assertThat(lua.call(0, 0)).isFalse();
        assertThat(run("return 'next'")).isEqualTo("next");
    }

    @Test
    void bytecodeIsRefused() {
        assertThat(run("\033Lua")).isEqualTo("failed: attempt to load a binary chunk");
    }

    private String run(String source) {
        boolean succeeded = lua.load(scratch.of(source), "@test") && lua.call(0, 1);
        String result = lua.toText(-1);
        lua.pop(1);
        return succeeded ? result : "failed: " + result;
    }
}
