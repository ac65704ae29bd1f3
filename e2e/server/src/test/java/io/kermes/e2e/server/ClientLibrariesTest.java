package io.kermes.e2e.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.kermes.e2e.harness.Launch;
import io.kermes.e2e.harness.Server;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SetArgs;
import io.lettuce.core.protocol.ProtocolVersion;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.Jedis;
import redis.clients.jedis.Pipeline;
import redis.clients.jedis.RedisProtocol;
import redis.clients.jedis.params.SetParams;

/** Jedis and Lettuce, with the handshakes that they send by default. */
@ParameterizedClass(name = "RESP{0}")
@ValueSource(ints = {2, 3})
final class ClientLibrariesTest {
    private static final String PASSWORD = "open sesame";
    private static final String CLIENT_NAME = "shop";
    private static final int DATABASE = 3;
    private static final int TIMEOUT_MS = 60_000;

    @AutoClose
    private static final Server KERMES =
            Launch.kermes().with("requirepass", PASSWORD).start();

    @Parameter
    int protocol;

    @BeforeEach
    void empty() {
        try (var client = KERMES.connect()) {
            client.call("AUTH", PASSWORD);
            client.call("FLUSHALL");
        }
    }

    @Test
    void jedisWorks() {
        try (Jedis jedis = jedis(PASSWORD)) {
            assertThat(jedis.set("k", "żółw", SetParams.setParams().nx().ex(1000)))
                    .isEqualTo("OK");
            assertThat(jedis.mget("k", "missing")).containsExactly("żółw", null);
            assertThat(jedis.ttl("k")).isBetween(1L, 1000L);
            assertThat(jedis.incrByFloat("f", 1.5)).isEqualTo(1.5);
            assertThat(jedis.configGet("databases")).containsEntry("databases", "16");
            assertThat(jedis.info("server")).contains("redis_version:");
            assertDescribesThisClient(jedis.clientInfo());
            try (Pipeline pipeline = jedis.pipelined()) {
                pipeline.incr("n");
                pipeline.incr("n");
                assertThat(pipeline.syncAndReturnAll()).containsExactly(1L, 2L);
            }
        }
    }

    @Test
    void lettuceWorks() {
        try (RedisClient lettuce = lettuce(PASSWORD);
                var connection = lettuce.connect()) {
            var commands = connection.sync();
            assertThat(commands.set("k", "żółw", SetArgs.Builder.nx().ex(1000))).isEqualTo("OK");
            assertThat(commands.get("k")).isEqualTo("żółw");
            assertThat(commands.get("missing")).isNull();
            assertThat(commands.keys("*")).containsExactly("k");
            assertThat(commands.configGet("databases")).containsEntry("databases", "16");
            assertThat(commands.command()).hasSize(Math.toIntExact(commands.commandCount()));
            assertDescribesThisClient(commands.clientInfo());
        }
    }

    @Test
    void jedisIsToldOfAWrongPassword() {
        assertThatThrownBy(() -> jedis("wrong").close()).hasMessageContaining("WRONGPASS");
    }

    @Test
    void lettuceIsToldOfAWrongPassword() {
        try (RedisClient lettuce = lettuce("wrong")) {
            assertThatThrownBy(lettuce::connect).rootCause().hasMessageContaining("WRONGPASS");
        }
    }

    private void assertDescribesThisClient(String clientInfo) {
        assertThat(clientInfo.strip().split(" ", -1))
                .contains("name=" + CLIENT_NAME, "db=" + DATABASE, "resp=" + protocol);
    }

    private Jedis jedis(String password) {
        var config = DefaultJedisClientConfig.builder()
                .protocol(RedisProtocol.valueOf("RESP" + protocol))
                .password(password)
                .clientName(CLIENT_NAME)
                .database(DATABASE)
                .timeoutMillis(TIMEOUT_MS)
                .build();
        return new Jedis(new HostAndPort(Server.HOST, KERMES.port()), config);
    }

    private RedisClient lettuce(String password) {
        RedisClient client = RedisClient.create(RedisURI.Builder.redis(Server.HOST, KERMES.port())
                .withPassword(password.toCharArray())
                .withClientName(CLIENT_NAME)
                .withDatabase(DATABASE)
                .build());
        client.setOptions(ClientOptions.builder()
                .protocolVersion(ProtocolVersion.valueOf("RESP" + protocol))
                .build());
        return client;
    }
}
