package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.List;

/** The server on which the state machines run. No method calls back before it returns. */
public interface Host {
    /** Milliseconds since 1970, from a clock that never steps. */
    long nowMs();

    Options options();

    void log(String message);

    /** Ends in {@link Follower#onConnected} or {@link Follower#onBroken}; replies then go to {@link Follower#onLine}. */
    void connect(Endpoint primary);

    void send(List<String> words);

    /** Closes the link to the primary, of which nothing more is heard. A load that has begun goes on. */
    void disconnect();

    /** A snapshot comes next: see {@link Follower#onLoading}. */
    void receiveSnapshot();

    /** Commands come next. Each is applied, and then appended to the backlog. */
    void receiveStream();

    /** Closes the links of this server's own replicas, so that they ask again what they are following. */
    void dropReplicas();

    /** It has become a replica, or a primary, or its {@link Standing} has changed. */
    void roleChanged();

    /**
     * @param login the request that logs in to a primary, or no words
     * @param announcedIp empty for the address that the primary sees
     * @param installation empty for none
     * @param name what replicas that know this server by name expect, or empty
     * @param yieldTimeoutMs zero for none
     */
    record Options(
            List<String> login,
            String announcedIp,
            int announcedPort,
            int priority,
            String installation,
            String name,
            long timeoutMs,
            long yieldTimeoutMs,
            boolean isReplicated) {}
}
