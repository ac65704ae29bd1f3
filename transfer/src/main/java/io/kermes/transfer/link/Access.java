package io.kermes.transfer.link;

import io.kermes.transfer.Failure;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How to reach the servers of one installation. It is no record, since a record would print its password. */
public final class Access {
    private static final Duration MAX_SILENCE = Duration.ofSeconds(60);

    private final Address seed;
    private final List<String> login;
    private final @Nullable Tls tls;
    private final Duration maxSilence;

    /** @param login the arguments of AUTH, or none */
    public Access(Address seed, List<String> login, @Nullable Tls tls) {
        this(seed, login, tls, MAX_SILENCE);
    }

    private Access(Address seed, List<String> login, @Nullable Tls tls, Duration maxSilence) {
        this.seed = seed;
        this.login = login;
        this.tls = tls;
        this.maxSilence = maxSilence;
    }

    public Access withMaxSilence(Duration limit) {
        return new Access(seed, login, tls, limit);
    }

    public Address seed() {
        return seed;
    }

    public Connection connect(Address address) throws IOException {
        Connection connection = Connection.open(address, tls, maxSilence);
        try {
            if (!login.isEmpty()) {
                logIn(connection);
            }
            return connection;
        } catch (IOException | Failure failure) {
            connection.close();
            throw failure;
        }
    }

    private void logIn(Connection connection) throws IOException {
        Reply reply =
                connection.ask(Stream.concat(Stream.of("AUTH"), login.stream()).toArray(String[]::new));
        if (reply.isError()) {
            // The rest of an error can repeat the arguments.
            throw new Failure(connection.address() + " refused the user or the password: " + reply.errorCode());
        }
    }
}
