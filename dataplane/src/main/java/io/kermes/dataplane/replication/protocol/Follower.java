package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.net.Endpoint;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A replica's side of the protocol: it connects, says what it has, and takes a snapshot or just the rest of the stream. */
public final class Follower {
    private static final long RETRY_MS = 200;
    private static final long MAX_CONNECT_MS = 3000;
    private static final Pattern FULL = Pattern.compile("\\+FULLRESYNC ([0-9a-f]{40}) (\\d{1,18})(?: (\\d{1,18}))?");
    private static final Pattern PARTIAL = Pattern.compile("\\+CONTINUE(?: ([0-9a-f]{40}))?(?: (\\d{1,18}))?");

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
    private final Deque<Consumer<String>> awaitedReplies = new ArrayDeque<>();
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

    Follower(Host host, History history) {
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
        Host.Options options = host.options();
        if (!options.login().isEmpty()) {
            ask(options.login(), this::requireOk);
        }
        // An old Redis may not know these two, and can do without them.
        ask(List.of("REPLCONF", "listening-port", Integer.toString(options.announcedPort())), _ -> {});
        if (!options.announcedIp().isEmpty()) {
            ask(List.of("REPLCONF", "ip-address", options.announcedIp()), _ -> {});
        }
        ask(List.of("REPLCONF", "capa", "eof", "capa", "psync2", "capa", SyncRequest.KERMES), this::introduce);
    }

    /** An empty line is a primary's sign of life while it prepares a snapshot. */
    public void onLine(String line) {
        onHeard();
        if (!line.isEmpty()) {
            Objects.requireNonNullElse(awaitedReplies.poll(), this::unexpected).accept(line);
        }
    }

    public void onHeard() {
        heardMs = host.nowMs();
    }

    /** The snapshot has arrived whole, and the data is about to be dropped for it. {@link #onLoaded} follows. */
    public void onLoading() {
        state = State.LOADING;
        hasBeenLevel = false;
        downSinceMs = -1;
        history.clear();
        host.dropReplicas();
    }

    public void onLoaded(boolean succeeded) {
        state = State.WAITING;
        if (!succeeded) {
            onBroken("its snapshot could not be loaded");
            return;
        }
        Mark mark = Objects.requireNonNull(offered);
        history.adopt(mark.id(), mark.offset(), mark.term());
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
        long limitMs = state == State.CONNECTING
                ? Math.min(host.options().timeoutMs(), MAX_CONNECT_MS)
                : host.options().timeoutMs();
        if (state == State.WAITING
                && primary != null
                && !primary.endpoint().host().isEmpty()
                && host.nowMs() >= retryAtMs) {
            state = State.CONNECTING;
            linked = true;
            onHeard();
            host.connect(primary.endpoint());
        } else if (linked && state != State.LOADING && silenceMs() > limitMs) {
            onBroken("it has been silent for too long");
        }
    }

    private void introduce(String reply) {
        Host.Options options = host.options();
        if (reply.equals("+OK " + SyncRequest.KERMES)) {
            ask(
                    List.of(
                            "REPLCONF",
                            "installation",
                            options.installation(),
                            "primary-name",
                            Objects.requireNonNull(primary).name(),
                            "term",
                            Long.toString(history.term()),
                            "priority",
                            Integer.toString(options.priority())),
                    this::requireOk);
        } else if (!options.installation().isEmpty()) {
            refused(reply.startsWith("-") ? "it answered " + reply : "it is not of this installation");
            return;
        }
        // Data that cannot be continued from still tells how much it has, for a primary that may have to yield.
        boolean hasHistory = history.term() > 0;
        List<String> words = new ArrayList<>(List.of(
                "PSYNC", hasHistory ? history.id() : "?", Long.toString(hasHistory ? history.offset() + 1 : -1)));
        if (onPromotion != null) {
            words.add("FAILOVER");
        }
        ask(words, this::readVerdict);
    }

    private void readVerdict(String reply) {
        Matcher full = FULL.matcher(reply);
        Matcher partial = PARTIAL.matcher(reply);
        if (full.matches()) {
            offered = new Mark(full.group(1), Long.parseLong(full.group(2)), termIn(full.group(3)), 0);
            state = State.TRANSFER;
            host.receiveSnapshot();
        } else if (partial.matches() && history.isRecording()) {
            continueAs(Objects.requireNonNullElse(partial.group(1), history.id()), termIn(partial.group(2)));
        } else {
            unexpected(reply);
            return;
        }
        reportPromotion(true);
    }

    private void continueAs(String id, long term) {
        if (!id.equals(history.id())) {
            history.branch(id);
            host.dropReplicas();
        }
        history.setTerm(term);
        stream("a partial sync");
    }

    private long termIn(@Nullable String digits) {
        return digits == null ? Math.max(history.term(), 1) : Long.parseLong(digits);
    }

    private void stream(String how) {
        host.log("Following " + Objects.requireNonNull(primary).endpoint() + " from offset " + history.offset()
                + ", after " + how);
        state = State.STREAMING;
        hasBeenLevel = true;
        lastFault = "";
        onHeard();
        host.receiveStream();
    }

    private void ask(List<String> words, Consumer<String> onReply) {
        awaitedReplies.add(onReply);
        host.send(words);
    }

    private void requireOk(String reply) {
        if (!reply.startsWith("+")) {
            unexpected(reply);
        }
    }

    private void unexpected(String reply) {
        refused("it answered " + reply);
    }

    /** Only an answer settles a promotion. After a mere break, the other may be a primary already. */
    private void refused(String why) {
        onBroken(why);
        reportPromotion(false);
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
        }
        state = state == State.LOADING ? state : State.WAITING;
        awaitedReplies.clear();
        if (linked) {
            linked = false;
            host.disconnect();
        }
    }
}
