package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node or another sentinel, as one primary's monitoring sees it: pinged, greeted, and judged up or down. */
public abstract sealed class Instance implements Link.Owner permits Node, Peer {
    static final long NEVER = Long.MAX_VALUE;
    static final long HELLO_PERIOD_MS = 2000;

    private static final long PING_PERIOD_MS = 1000;
    private static final long MIN_PATIENCE_MS = 2000;
    private static final long MAX_PATIENCE_MS = 15_000;
    private static final long STRANGER_PAUSE_MS = 1000;
    private static final List<String> SIGNS_OF_LIFE = List.of("PONG", "LOADING", "MASTERDOWN", "BEHIND");

    final ReplicaSet set;
    final Endpoint endpoint;
    final Link link;

    long unansweredSinceMs;
    long repliedMs;
    long aliveMs;
    long downSinceMs = NEVER;

    /** Whether whoever answers on this connection has proved to be the one that is meant. */
    boolean verified;

    private String ip;

    Instance(ReplicaSet set, Endpoint endpoint) {
        this.set = set;
        this.endpoint = endpoint;
        this.link = new Link(set, endpoint, this);
        this.ip = endpoint.host();
        this.unansweredSinceMs = set.nowMs();
        this.repliedMs = unansweredSinceMs;
        this.aliveMs = unansweredSinceMs;
    }

    /** As clients and other sentinels are told it. */
    public Endpoint address() {
        return set.sentinel.options.get(Options.ANNOUNCES_NAMES) ? endpoint : new Endpoint(ip, endpoint.port());
    }

    /** Two names are never compared by their addresses, which pods pass on to one another. */
    public boolean isAt(@Nullable Endpoint other) {
        return other != null
                && other.port() == endpoint.port()
                && (other.host().equalsIgnoreCase(endpoint.host())
                        || other.host().equals(ip));
    }

    public abstract String name();

    /** Redis's word for it. */
    abstract String kind();

    abstract void introduce(Link connection, String purpose);

    /** Sends what is due besides pings and hellos. */
    abstract void inquire();

    abstract List<String> spelled(String... words);

    boolean isDown() {
        return downSinceMs != NEVER;
    }

    boolean isUsable() {
        return verified && !isDown();
    }

    /** How events name it. */
    String label() {
        return kind() + " " + name() + " " + place()
                + (equals(set.primary) ? "" : " @ " + set.name + " " + set.primary.place());
    }

    String place() {
        return address().host() + " " + endpoint.port();
    }

    long patienceMs() {
        return Math.clamp(set.downAfterMs(), MIN_PATIENCE_MS, MAX_PATIENCE_MS);
    }

    void attend() {
        link.maintain(patienceMs());
        inquire();
        if (link.isDue(Link.Routine.PING, Math.min(PING_PERIOD_MS, set.downAfterMs()))) {
            unansweredSinceMs = Math.min(unansweredSinceMs, set.nowMs());
            link.call(Link.Routine.PING, spelled("PING"), this::pinged);
        }
        if (verified && set.sentinel.ledger.isSaved() && link.isDue(Link.Routine.HELLO, HELLO_PERIOD_MS)) {
            link.call(
                    Link.Routine.HELLO,
                    spelled("PUBLISH", Hello.CHANNEL, set.hello(link.localIp()).text()),
                    _ -> {});
        }
    }

    void judge() {
        boolean down = hasFailed();
        if (down != isDown()) {
            downSinceMs = down ? set.nowMs() : NEVER;
            set.warn(down ? "+sdown" : "-sdown", label());
            if (equals(set.primary)) {
                set.alert();
            }
        }
    }

    boolean hasFailed() {
        return unansweredSinceMs != NEVER && set.hasPassed(unansweredSinceMs + set.downAfterMs());
    }

    void pinged(Reply reply) {
        repliedMs = set.nowMs();
        if (verified && SIGNS_OF_LIFE.stream().anyMatch(reply.text()::startsWith)) {
            aliveMs = repliedMs;
            unansweredSinceMs = NEVER;
        }
    }

    void logIn(Link connection, String user, String password) {
        if (!password.isEmpty()) {
            connection.send(user.isEmpty() ? spelled("AUTH", password) : spelled("AUTH", user, password));
        }
    }

    List<String> naming(String purpose) {
        return spelled("CLIENT", "SETNAME", "sentinel-" + set.sentinel.id.substring(0, 8) + "-" + purpose);
    }

    /** Somebody else has its address. The name may soon lead elsewhere, so the connection is not kept. */
    void shun() {
        disconnect(STRANGER_PAUSE_MS);
    }

    void disconnect(long pauseMs) {
        link.drop(pauseMs);
    }

    @Override
    public void opened(String remoteIp) {
        ip = remoteIp;
        verified = set.sentinel.host.installation().isEmpty();
        introduce(link, "cmd");
    }

    @Override
    public void broke() {
        verified = false;
        unansweredSinceMs = Math.min(unansweredSinceMs, set.nowMs());
    }
}
