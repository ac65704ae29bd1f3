package io.kermes.e2e.workload;

import java.util.Objects;
import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;

/** The installation under test, as an application knows it: the name of its Service, and its password. */
record Target(String host, String password) {
    static final int PORT = 6379;

    private static final int SENTINEL_PORT = 26_379;
    private static final int IMPATIENT_TIMEOUT_MS = 500;

    static Target named(String host) {
        return new Target(host, Objects.requireNonNull(System.getenv("REDISCLI_AUTH"), "REDISCLI_AUTH is not set"));
    }

    HostAndPort sentinels() {
        return new HostAndPort(host + "-sentinel", SENTINEL_PORT);
    }

    /** Gives up soon, so that a measured pause is the servers' and not the client's. */
    JedisClientConfig impatientConfig() {
        return DefaultJedisClientConfig.builder()
                .password(password)
                .timeoutMillis(IMPATIENT_TIMEOUT_MS)
                .build();
    }

    HostAndPort seed() {
        return new HostAndPort(host, PORT);
    }

    JedisClientConfig jedisConfig() {
        return DefaultJedisClientConfig.builder().password(password).build();
    }
}
