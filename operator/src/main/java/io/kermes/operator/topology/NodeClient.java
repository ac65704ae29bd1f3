package io.kermes.operator.topology;

import io.kermes.operator.access.Role;
import io.lettuce.core.ClientOptions;
import io.lettuce.core.RedisClient;
import io.lettuce.core.RedisException;
import io.lettuce.core.RedisURI;
import io.lettuce.core.SocketOptions;
import io.lettuce.core.SslVerifyMode;
import io.lettuce.core.api.StatefulRedisConnection;
import io.lettuce.core.api.sync.RedisCommands;
import io.lettuce.core.metrics.CommandLatencyRecorder;
import io.lettuce.core.protocol.ProtocolVersion;
import io.lettuce.core.resource.ClientResources;
import io.lettuce.core.resource.Transports;
import io.vertx.core.Vertx;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;

/** The threads and options that all connections to nodes share. No connection outlives its use. */
@Singleton
public final class NodeClient implements AutoCloseable {
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration COMMAND_TIMEOUT = Duration.ofSeconds(3);

    /** By default Lettuce keeps a latency histogram for each command at each address, which fills the heap. */
    private final ClientResources threads = ClientResources.builder()
            .commandLatencyRecorder(CommandLatencyRecorder.disabled())
            .build();

    private final Vertx vertx;

    public NodeClient(Vertx vertx) {
        this.vertx = vertx;
        // Or the event loops would end whenever no call is under way.
        threads.eventLoopGroupProvider().allocate(Transports.eventLoopGroupClass());
    }

    /** It refuses certificates that cannot be read with an {@link IllegalArgumentException}. */
    Login login(String password, Optional<Certificates> certificates) {
        ClientOptions.Builder options = ClientOptions.builder()
                .autoReconnect(false)
                .protocolVersion(ProtocolVersion.RESP2)
                .socketOptions(
                        SocketOptions.builder().connectTimeout(CONNECT_TIMEOUT).build());
        certificates.ifPresent(given -> options.sslOptions(given.options(vertx)));
        return new Login(password, options.build(), certificates.isPresent());
    }

    /** How the operator connects to the nodes of one resource. */
    final class Login {
        private final String password;
        private final ClientOptions options;
        private final boolean usesTls;

        private Login(String password, ClientOptions options, boolean usesTls) {
            this.password = password;
            this.options = options;
            this.usesTls = usesTls;
        }

        <T> T call(Address address, Function<RedisCommands<String, String>, T> commands) {
            RedisURI uri = RedisURI.Builder.redis(address.ip(), address.port())
                    .withAuthentication(Role.OPERATOR.user(), password.toCharArray())
                    .withSsl(usesTls)
                    // No certificate can name a pod's IP in advance.
                    .withVerifyPeer(SslVerifyMode.CA)
                    .withTimeout(COMMAND_TIMEOUT)
                    .build();
            // With these, Lettuce would send CLIENT SETINFO.
            uri.setLibraryName("");
            uri.setLibraryVersion("");
            try (RedisClient client = RedisClient.create(threads)) {
                client.setOptions(options);
                try (StatefulRedisConnection<String, String> connection = client.connect(uri)) {
                    return commands.apply(connection.sync());
                }
            } catch (RedisException | IllegalArgumentException e) {
                throw new NodeException(address, rootMessage(e), e);
            }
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
        threads.shutdown().awaitUninterruptibly();
    }
}
