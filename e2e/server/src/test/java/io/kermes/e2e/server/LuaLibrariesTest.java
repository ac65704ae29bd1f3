package io.kermes.e2e.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Io;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each line of {@code cases.txt} is a list of Lua expressions, whose values or error must be those of Redis. */
final class LuaLibrariesTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    static Stream<String> cases() {
        return resource("cases.txt").lines().filter(line -> !line.isBlank() && !line.startsWith("--"));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void givesWhatRedisGives(String expressions) {
        String script = resource("prelude.lua") + "return show(pcall(function() return show(" + expressions + ") end))";

        // Redis cannot name a function that pcall calls directly.
        List<String> expected = REDIS.call("EVAL", script, 0).text().lines().toList();
        List<String> actual = KERMES.call("EVAL", script, 0)
                .text()
                .lines()
                .map(line -> line.replaceAll("(<bad argument #\\d+ to )'\\w+'", "$1'?'"))
                .toList();

        assertThat(actual).containsExactlyElementsOf(expected);
    }

    @Test
    void deepDocumentIsHandledUnderTheDeepestCalls() {
        String script = """
                local json, packed = ('['):rep(1000) .. (']'):rep(1000), ('\\145'):rep(999) .. '\\144'
                local function descend()
                  local deeper, length = pcall(descend)
                  return deeper and length or #cjson.encode(cjson.decode(json)) + #cmsgpack.unpack(packed)
                end
                return descend()
                """;

        assertThat(KERMES.call("EVAL", script, 0)).isEqualTo(Reply.integer(2001));
    }

    private static String resource(String name) {
        return Io.get(() -> {
            try (var stream = LuaLibrariesTest.class.getResourceAsStream("/lua-libraries/" + name)) {
                return new String(stream.readAllBytes(), UTF_8);
            }
        });
    }
}
