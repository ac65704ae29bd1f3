package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A replica's side of the protocol: it connects, says what it has, and takes a snapshot or just the rest of the stream. */
public final class Follower {
    private static final long RETRY_MS = 200;
    private static final long MAX_CONNECT_MS = 3000;

    /** With ROLE's word for each. */
    public enum State {
        WAITING("connect"),
        CONNECTING("connecting"),
        HANDSHAKE("handshake"),
        TRANSFER("sync"),
        LOADING("sync"),
        STREAMING("connected");

        private final String label;

        State(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    /**
     * @param endpoint its host is empty while the address is unknown
     * @param name what the primary must be called, or empty
     */
    public record Primary(Endpoint endpoint, String name) {}

    private final Host host;
    private final History history;
    private final Quorum quorum;
    private @Nullable Handshake handshake;
    private @Nullable Primary primary;
    private @Nullable Consumer<Boolean> onPromotion;
    private @Nullable Mark offered;
    private State state = State.WAITING;
    private boolean linked;
    private boolean hasBeenLevel;
    private long heardMs;
    private long retryAtMs;
    private long downSinceMs = -1;
    private String lastFault = "";

    Follower(Host host, History history, Quorum quorum) {
        this.quorum = quorum;
        this.host = host;
        this.history = history;
    }

    /** Null on a primary. */
    public @Nullable Primary primary() {
        return primary;
    }

    public State state() {
        return state;
    }

    public long silenceMs() {
        return host.nowMs() - heardMs;
    }

    /** How long ago the stream broke, or -1 if this server has not had it since it started or lost its data. */
    public long downMs() {
        return downSinceMs < 0 ? -1 : host.nowMs() - downSinceMs;
    }

    /** Whether the data is one that a primary had: it has followed one, or been one, since it was last dropped. */
    public boolean hasBeenLevel() {
        return hasBeenLevel;
    }

    /** Why the last attempt failed, or empty. */
    public String lastFault() {
        return lastFault;
    }

    public void onConnected() {
        state = State.HANDSHAKE;
        onHeard();
        handshake = new Handshake(
                host, history, quorum, Objects.requireNonNull(primary), onPromotion != null, new Outcome());
        handshake.begin();
    }

    /** An empty line is a primary's sign of life while it prepares a snapshot. */
    public void onLine(String line) {
        onHeard();
        if (!line.isEmpty() && handshake != null) {
            handshake.onReply(line);
        }
    }

    public void onHeard() {
        heardMs = host.nowMs();
    }

    /** The snapshot has arrived whole, and the data is about to be dropped for it. {@link #onLoaded} or {@link #onLoadFailed} follows. */
    public void onLoading() {
        state = State.LOADING;
        forgetHistory();
    }

    /** After a break: the data is that of no offset, so going on from the last one would apply some changes twice. */
    public void onDiverged() {
        forgetHistory();
        quorum.onDataLost();
    }

    public void onLoadFailed() {
        state = State.WAITING;
        quorum.onDataLost();
        onBroken("its snapshot could not be loaded");
    }

    public void onLoaded(Map<String, String> notes) {
        state = State.WAITING;
        Mark mark = Objects.requireNonNull(offered);
        history.adopt(mark.id(), mark.offset(), mark.term());
        quorum.onLoaded(notes);
        if (linked) {
            stream("a full sync");
        }
    }

    public void onBroken(String why) {
        if (primary != null && !why.equals(lastFault)) {
            host.log("No link to the primary " + primary.endpoint() + ": " + why);
        }
        // A link that was working is tried again at once.
        retryAtMs = state == State.STREAMING ? 0 : host.nowMs() + RETRY_MS;
        lastFault = why;
        unlink();
    }

    /** With a listener, the new primary is still this server's replica: it is asked to take over, and its answer reported. */
    void follow(@Nullable Primary next, @Nullable Consumer<Boolean> promotionListener) {
        unlink();
        if (primary == null || next == null) {
            downSinceMs = -1;
        }
        primary = next;
        onPromotion = promotionListener;
        retryAtMs = 0;
        lastFault = "";
        tick();
    }

    void setHasBeenLevel(boolean level) {
        hasBeenLevel = level;
    }

    void tick() {
        if (state == State.WAITING
                && primary != null
                && !primary.endpoint().host().isEmpty()
                && host.nowMs() >= retryAtMs) {
            state = State.CONNECTING;
            linked = true;
            onHeard();
            host.connect(primary.endpoint());
        } else if (linked && state != State.LOADING && silenceMs() > maxSilenceMs()) {
            onBroken("it has been silent for too long");
        }
    }

    private long maxSilenceMs() {
        long timeoutMs = host.options().timeoutMs();
        return state == State.CONNECTING ? Math.min(timeoutMs, MAX_CONNECT_MS) : timeoutMs;
    }

    private void stream(String how) {
        host.log("Following " + Objects.requireNonNull(primary).endpoint() + " from offset " + history.offset()
                + ", after " + how);
        state = State.STREAMING;
        hasBeenLevel = true;
        lastFault = "";
        onHeard();
        if (quorum.isOn()) {
            quorum.onStreaming(Objects.requireNonNull(handshake).hasPromised());
        }
        host.receiveStream();
    }

    private void forgetHistory() {
        hasBeenLevel = false;
        downSinceMs = -1;
        history.clear();
        host.dropReplicas();
    }

    private void reportPromotion(boolean promoted) {
        Consumer<Boolean> listener = onPromotion;
        onPromotion = null;
        if (listener != null) {
            listener.accept(promoted);
        }
    }

    private void unlink() {
        if (state == State.STREAMING) {
            downSinceMs = host.nowMs();
            quorum.resign();
        }
        state = state == State.LOADING ? state : State.WAITING;
        if (handshake != null) {
            handshake.cancel();
            handshake = null;
        }
        if (linked) {
            linked = false;
            host.disconnect();
        }
    }

    private final class Outcome implements Handshake.Listener {
        @Override
        public void onPromoted() {
            reportPromotion(true);
        }

        @Override
        public void onFullSync(Mark mark) {
            offered = mark;
            state = State.TRANSFER;
            host.receiveSnapshot();
        }

        @Override
        public void onPartialSync(String id, long term) {
            if (!id.equals(history.id())) {
                history.branch(id);
                host.dropReplicas();
            }
            history.setTerm(term);
            stream("a partial sync");
        }

        /** Only an answer settles a promotion. After a mere break, the other may be a primary already. */
        @Override
        public void onRefused(String why) {
            onBroken(why);
            reportPromotion(false);
        }
    }
}
