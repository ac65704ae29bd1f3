package io.kermes.operator.topology;

import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.protocol.ProtocolVersion;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;

/** The threads and options that all connections to nodes share. No connection outlives its use. */
@Singleton
public final class NodeClient implements AutoCloseable {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration COMMAND_TIMEOUT = Duration.ofSeconds(3);

    private final RedisClient client = RedisClient.create();

    public NodeClient() {
        client.setOptions(ClientOptions.builder()
                .autoReconnect(false)
                .protocolVersion(ProtocolVersion.RESP2)
                .socketOptions(
                        SocketOptions.builder().connectTimeout(CONNECT_TIMEOUT).build())
                .build());
    }

    <T> T call(Address address, String password, Function<RedisCommands<String, String>, T> commands) {
        RedisURI uri = RedisURI.Builder.redis(address.ip(), address.port())
                .withPassword(password.toCharArray())
                .withTimeout(COMMAND_TIMEOUT)
                .build();
        try (StatefulRedisConnection<String, String> connection = client.connect(uri)) {
            return commands.apply(connection.sync());
        } catch (RedisException | IllegalArgumentException e) {
            throw new NodeException(address, rootMessage(e), e);
        }
    }

    private static String rootMessage(Throwable failure) {
        Throwable cause = failure.getCause();
        return cause != null
                ? rootMessage(cause)
                : Objects.requireNonNullElseGet(failure.getMessage(), failure::toString);
    }

    @PreDestroy
    @Override
    public void close() {
        client.shutdown();
    }
}
