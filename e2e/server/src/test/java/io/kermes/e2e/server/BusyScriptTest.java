package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.kermes.e2e.harness.Client;
import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Reply;
import io.kermes.e2e.harness.Server;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A script that runs for too long. */
final class BusyScriptTest {
    @AutoClose
    private static final Server KERMES = start();

    @ParameterizedTest
    @ValueSource(
            strings = {
                "while true do end",
                "local function f() return f() end f()",
                "while true do pcall(function() while true do end end) end",
                "while true do redis.pcall('ping') pcall(redis.call, 'nosuch') end",
                "while true do xpcall(error, function() while true do end end) end",
                "while true do coroutine.resume(coroutine.create(function() while true do end end)) end",
                "local function f(n) for i = 1, n > 0 and 2 or 0 do pcall(coroutine.wrap(f), n - 1) end end f(60)",
                "table.sort({1, 2}, function() while true do end end)",
                "load(function() while true do end end)"
            })
    void isKilled(String script) {
        try (Client client = KERMES.connect()) {
            client.send("EVAL", script, 0);
            client.send("EVAL", "return 'next'", 0);
            awaitBusy(KERMES);
            assertThat(KERMES.call("SCRIPT", "KILL")).isEqualTo(Reply.OK);
            assertThat(client.read().text()).startsWith("ERR Script killed by user");
            assertThat(client.read()).isEqualTo(Reply.bulk("next"));
        }
    }

    @Test
    void isKilledInATransactionWhoseClientHasLeft() {
        try (Client client = KERMES.connect()) {
            client.pipeline(List.of(List.of("MULTI"), List.of("EVAL", "while true do redis.call('get', 'a') end", 0)));
            client.send("EXEC");
            awaitBusy(KERMES);
        }
        awaitBusy(KERMES);
        assertThat(KERMES.call("SCRIPT", "KILL")).isEqualTo(Reply.OK);
        await().until(() -> !KERMES.call("PING").isError());
    }

    @Test
    void oneThatHasWrittenYieldsOnlyToShutdown() {
        try (Server server = start();
                Client client = server.connect();
                Client admin = server.connect()) {
            client.send("EVAL", "redis.call('set', 'a', 1) while true do end", 0);
            awaitBusy(server);
            assertThat(admin.call("SCRIPT", "KILL").text()).startsWith("UNKILLABLE");
            admin.send("SHUTDOWN", "NOSAVE");
            assertThat(server.awaitExit()).isZero();
        }
    }

    private static Server start() {
        return Launch.kermes().with("busy-reply-threshold", 10).start();
    }

    private static void awaitBusy(Server server) {
        await().until(() -> server.call("PING").text().startsWith("BUSY"));
    }
}
