package io.kermes.dataplane.replication.protocol;

import io.kermes.dataplane.replication.quorum.Ballot;
import io.kermes.dataplane.replication.quorum.Quorum;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a replica says on one new connection to its primary, up to the answer to PSYNC. */
final class Handshake {
    static final String BALLOT = "BALLOT ";
    private static final Pattern OFFER = Pattern.compile("\\+" + BALLOT + "(\\d{1,18}):(\\w{1,128})");
    private static final Pattern FULL = Pattern.compile("\\+FULLRESYNC ([0-9a-f]{40}) (\\d{1,18})(?: (\\d{1,18}))?");
    private static final Pattern PARTIAL = Pattern.compile("\\+CONTINUE(?: ([0-9a-f]{40}))?(?: (\\d{1,18}))?");

    private final Host host;
    private final History history;
    private final Quorum quorum;
    private final Follower.Primary primary;
    private final Listener listener;
    private final Deque<Consumer<String>> awaitedReplies = new ArrayDeque<>();
    private boolean handsOver;
    private boolean hasPromised;
    private boolean cancelled;

    interface Listener {
        /** The other server is a primary. */
        void onPromoted();

        void onFullSync(Mark mark);

        void onPartialSync(String id, long term);

        void onRefused(String why);
    }

    /** {@code handsOver} is for a primary that is still this server's replica, and is to be promoted. */
    Handshake(
            Host host, History history, Quorum quorum, Follower.Primary primary, boolean handsOver, Listener listener) {
        this.host = host;
        this.history = history;
        this.quorum = quorum;
        this.primary = primary;
        this.handsOver = handsOver;
        this.listener = listener;
    }

    void begin() {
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

    void onReply(String line) {
        Objects.requireNonNullElse(awaitedReplies.poll(), this::unexpected).accept(line);
    }

    boolean hasPromised() {
        return hasPromised;
    }

    void cancel() {
        cancelled = true;
    }

    private void introduce(String reply) {
        Host.Options options = host.options();
        if (reply.equals("+OK " + SyncRequest.KERMES)) {
            introduceToKermes(options);
        } else if (!options.installation().isEmpty()) {
            listener.onRefused(reply.startsWith("-") ? "it answered " + reply : "it is not of this installation");
        } else {
            // Without a version Valkey 9 uses an older format, which has no place for a field's expiry time.
            // PSYNC waits for the answer: Redis refuses it while it owes one, even after it has taken over for it.
            ask(List.of("REPLCONF", "version", "9.0.0"), _ -> syncWithoutPromise());
        }
    }

    private void introduceToKermes(Host.Options options) {
        ask(
                List.of(
                        "REPLCONF",
                        "installation",
                        options.installation(),
                        "primary-name",
                        primary.name(),
                        "term",
                        Long.toString(history.term()),
                        "priority",
                        Integer.toString(options.priority())),
                this::requireOk);
        if (quorum.isOn()) {
            ask(
                    List.of(
                            "REPLCONF",
                            SyncRequest.PROMISED,
                            quorum.promised().toString(),
                            "hands-over",
                            handsOver ? history.id() : ""),
                    this::promise);
        } else {
            syncWithoutPromise();
        }
    }

    private void promise(String reply) {
        Matcher offer = OFFER.matcher(reply);
        if (!offer.matches()) {
            requireOk(reply);
            syncWithoutPromise();
            return;
        }
        handsOver = false;
        listener.onPromoted();
        Ballot ballot = new Ballot(Long.parseLong(offer.group(1)), offer.group(2));
        hasPromised = !cancelled
                && quorum.promise(ballot, host.options().name(), testimony -> {
                    ask(List.of("REPLCONF", "testimony", testimony.toString()), this::requireOk);
                    askForSync();
                });
        if (!hasPromised) {
            unexpected(reply);
        }
    }

    private void syncWithoutPromise() {
        if (quorum.roster() == null) {
            askForSync();
        } else if (!cancelled) {
            listener.onRefused("this copy is on a roster, and the other has no replicated durability");
        }
    }

    private void askForSync() {
        // Data that cannot be continued from still tells how much it has, for a primary that may have to yield.
        boolean hasHistory = history.term() > 0;
        List<String> words = new ArrayList<>(List.of(
                "PSYNC", hasHistory ? history.id() : "?", Long.toString(hasHistory ? history.offset() + 1 : -1)));
        if (handsOver) {
            words.add("FAILOVER");
        }
        ask(words, this::readVerdict);
    }

    private void readVerdict(String reply) {
        Matcher full = FULL.matcher(reply);
        Matcher partial = PARTIAL.matcher(reply);
        if (full.matches()) {
            listener.onFullSync(new Mark(full.group(1), Long.parseLong(full.group(2)), termIn(full.group(3)), 0));
        } else if (partial.matches() && history.isRecording()) {
            // A copy that took the new term before the entries up to it would outrank those that have them.
            listener.onPartialSync(
                    Objects.requireNonNullElse(partial.group(1), history.id()),
                    hasPromised ? history.term() : termIn(partial.group(2)));
        } else {
            unexpected(reply);
            return;
        }
        listener.onPromoted();
    }

    private long termIn(@Nullable String digits) {
        return digits == null ? Math.max(history.term(), 1) : Long.parseLong(digits);
    }

    private void ask(List<String> words, Consumer<String> onReply) {
        if (!cancelled) {
            awaitedReplies.add(onReply);
            host.send(words);
        }
    }

    private void requireOk(String reply) {
        if (!reply.startsWith("+")) {
            unexpected(reply);
        }
    }

    private void unexpected(String reply) {
        if (!cancelled) {
            listener.onRefused("it answered " + reply);
        }
    }
}
