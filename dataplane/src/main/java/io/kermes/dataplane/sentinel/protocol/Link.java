package io.kermes.dataplane.sentinel.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A connection that is made again whenever it breaks or falls silent, and that pairs replies with requests. */
final class Link implements Wire.Listener {
    /** Long before any time that a clock gives, and safe to subtract. */
    static final long LONG_AGO = Long.MIN_VALUE / 2;

    private static final long RETRY_MS = 200;

    /** Requests that recur. At most one of each awaits its reply. */
    enum Routine {
        PING,
        INFO,
        ROLE,
        ISOLATION,
        HELLO,
        OPINION
    }

    interface Owner {
        void opened(String remoteIp);

        /** A message that answers no request. */
        default void pushed(Reply message) {}

        default void broke() {}
    }

    private record Request(@Nullable Routine routine, Consumer<Reply> then) {}

    private final ReplicaSet set;
    private final Endpoint endpoint;
    private final Owner owner;
    private final Deque<Request> pending = new ArrayDeque<>();
    private final Set<Routine> awaited = EnumSet.noneOf(Routine.class);
    private final Map<Routine, Long> sentMs = new EnumMap<>(Routine.class);
    private @Nullable Wire wire;
    private boolean open;
    private String localIp = "";
    private long retryMs = LONG_AGO;
    private long quietSinceMs;

    Link(ReplicaSet set, Endpoint endpoint, Owner owner) {
        this.set = set;
        this.endpoint = endpoint;
        this.owner = owner;
    }

    boolean isOpen() {
        return open;
    }

    String localIp() {
        return localIp;
    }

    int pendingCount() {
        return pending.size();
    }

    long quietMs() {
        return set.nowMs() - quietSinceMs;
    }

    /** Connects if it is time to, and gives up on a connection that has kept it waiting. */
    void maintain(long patienceMs) {
        if (wire != null && (!open || !pending.isEmpty()) && quietMs() > patienceMs) {
            drop(0);
        }
        if (wire == null && set.nowMs() >= retryMs) {
            quietSinceMs = set.nowMs();
            retryMs = quietSinceMs + RETRY_MS;
            wire = set.sentinel.host.connect(endpoint, this);
        }
    }

    boolean isDue(Routine routine, long periodMs) {
        return open && !awaited.contains(routine) && set.nowMs() - sentMs.getOrDefault(routine, LONG_AGO) >= periodMs;
    }

    /** Makes it due as soon as the last one is answered. */
    void expedite(Routine routine) {
        sentMs.remove(routine);
    }

    void send(List<String> words) {
        call(null, words, _ -> {});
    }

    /** {@code then} never runs if the link breaks first. */
    void call(@Nullable Routine routine, List<String> words, Consumer<Reply> then) {
        if (wire == null || !open) {
            return;
        }
        if (pending.isEmpty()) {
            quietSinceMs = set.nowMs();
        }
        if (routine != null) {
            awaited.add(routine);
            sentMs.put(routine, set.nowMs());
        }
        pending.add(new Request(routine, then));
        wire.send(words);
    }

    /** The next connection is made no sooner than after the pause. */
    void drop(long pauseMs) {
        boolean wasOpen = open;
        if (wire != null) {
            wire.close();
        }
        wire = null;
        open = false;
        pending.clear();
        awaited.clear();
        sentMs.clear();
        retryMs = Math.max(retryMs, set.nowMs() + pauseMs);
        if (wasOpen) {
            owner.broke();
        }
    }

    @Override
    public void connected(String remoteIp, String ownIp) {
        open = true;
        localIp = ownIp;
        owner.opened(remoteIp);
        set.review();
    }

    @Override
    public void received(Reply reply) {
        quietSinceMs = set.nowMs();
        Request request = pending.poll();
        if (request == null) {
            owner.pushed(reply);
        } else {
            awaited.remove(request.routine);
            request.then.accept(reply);
        }
        set.review();
    }

    @Override
    public void lost() {
        drop(0);
        set.review();
    }
}
