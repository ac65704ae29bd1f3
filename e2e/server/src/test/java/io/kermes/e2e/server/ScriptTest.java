package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts and functions give what they give on Redis. */
final class ScriptTest {
    @AutoClose
    private static final Server KERMES = Launch.kermes().start();

    @AutoClose
    private static final Server REDIS = Launch.redis().start();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "return '\\255\\0'",
                "return redis.call('get', 'missing') == false",
                "redis.call('set', 'undeclared', '\\255\\0\\r\\n') return redis.call('get', 'undeclared')",
                "local t = {} for i = 1, 7000 do t[i] = i end return redis.call('rpush', KEYS[1], unpack(t))",
                "return {1, 2.9, -2.9, 1e30, true, false, 'a', {ok = 'fine'}, {err = 'MY fault'}, nil, 5}",
                "return {{double = 1.5}, {map = {a = 1}}, {set = {a = true}}, {big_number = '12'}}",
                "return {verbatim_string = {format = 'mkd', string = ARGV[1]}}",
                "redis.setresp(3) redis.call('zadd', 'z', 1.5, 'm') return {redis.call('zscore', 'z', 'm'), true, false}",
                "redis.setresp(3) redis.call('sadd', 's', 'm') return {redis.call('smembers', 's'), redis.call('get', 'x')}",
                "redis.call('select', 3) redis.call('set', 'a', 1) return redis.call('dbsize')",
                "math.randomseed(7) return {math.random(1000000), math.random(-5, 5), tostring(math.random())}",
                "\n\nreturn redis.call('incr', 'a', 'b')",
                "redis.call('set', 'a', 'x')\nreturn redis.call('incr', 'a')",
                "return {pcall(redis.call, 'nosuch')}",
                "return {pcall(function(...) return ... end, 1, 2)}",
                "return {xpcall(function() error('x') end, function(e) return e .. '!' end)}",
                "return {xpcall(function() return 1, 2 end, error)}",
                "error({err = 'MY fault'})",
                "\nerror('mine')",
                "\nreturn missing",
                "\nlocal n = string.find('a', '[') return n",
                "table.insert(nil, 1)",
                "return (",
                "return {unpack({1, 2, 3}, 2)}",
                "return {('a.b'):find('.', 1, true), ('abc'):gsub('%w', '%0%0')}",
                "local f = coroutine.wrap(function() coroutine.yield(redis.call('ping')) return 2 end) return {f(), f()}",
                "local co = coroutine.create(function() redis.call('nosuch') end) return {coroutine.resume(co)}",
                "local parts = {'return ', '1'} return load(function() return table.remove(parts, 1) end)()",
                "local n = 0 for _ in pairs(math) do n = n + 1 end return {n, type(rawget(_G, 'redis'))}",
                "return {redis.error_reply('x'), redis.error_reply('-MY x'), redis.status_reply('s'), redis.sha1hex(1)}",
                "#!lua flags=no-writes\nreturn redis.call('set', 'a', 1)"
            })
    void answersAsRedisDoes(String script) {
        for (int protocol : List.of(2, 3)) {
            assertThat(run(KERMES, protocol, script)).isEqualTo(run(REDIS, protocol, script));
        }
    }

    @Test
    void scriptPublishes() {
        try (Client subscriber = KERMES.connect()) {
            subscriber.call("SUBSCRIBE", "news");
            assertThat(KERMES.call("EVAL", "return redis.call('publish', 'news', 'hello')", 0)
                            .asLong())
                    .isOne();
            assertThat(subscriber.read()).isEqualTo(Reply.bulks("message", "news", "hello"));
        }
    }

    @Test
    void blockingCommandInAScriptDoesNotWait() {
        assertThat(KERMES.call("EVAL", "return redis.call('blpop', 'empty', 0)", 0))
                .isEqualTo(Reply.NULL_BULK);
    }

    @Test
    void libraryThatFailsToLoadLeavesTheOldOne() {
        String library = "#!lua name=kept\nredis.register_function('f', function() return '%s' end) %s";
        KERMES.call("FUNCTION", "LOAD", library.formatted("old", ""));
        assertThat(KERMES.call("FUNCTION", "LOAD", "REPLACE", library.formatted("new", "fail()"))
                        .isError())
                .isTrue();
        assertThat(KERMES.call("FCALL", "f", 0)).isEqualTo(Reply.bulk("old"));
    }

    private static List<Reply> run(Server server, int protocol, String script) {
        try (Client client = server.connect()) {
            client.call("HELLO", protocol);
            client.call("FLUSHALL");
            return List.of(client.call("EVAL", script, 1, "key", "argument"), client.call("DBSIZE"));
        }
    }
}
