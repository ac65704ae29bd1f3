package io.kermes.e2e.workload;

import redis.clients.jedis.DefaultJedisClientConfig;
import redis.clients.jedis.HostAndPort;
import redis.clients.jedis.JedisClientConfig;

/** The cluster under test, as an application knows it: the name of its Service, and its password. */
record Target(String host, String password) {
    static final int PORT = 6379;

    HostAndPort seed() {
        return new HostAndPort(host, PORT);
    }

    JedisClientConfig jedisConfig() {
        return DefaultJedisClientConfig.builder().password(password).build();
    }
}
