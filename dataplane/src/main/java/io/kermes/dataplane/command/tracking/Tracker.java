package io.kermes.dataplane.command.tracking;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.Command;
import io.kermes.dataplane.command.TrackingStatus;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One client that has turned tracking on. */
final class Tracker implements TrackingStatus {
    private static final String CHANNEL = "__redis__:invalidate";
    private static final long NO_REQUEST = -1;

    final Client client;
    final NavigableSet<String> prefixes = new TreeSet<>();
    private final Clients clients;
    private Options options;
    private boolean redirectBroken;

    /** The last request to which CLIENT CACHING applies. A refused request uses it up too. */
    private long cachingUntil = NO_REQUEST;

    Tracker(Client client, Clients clients, Options options) {
        this.client = client;
        this.clients = clients;
        this.options = options;
    }

    static @Nullable Tracker of(@Nullable Client client) {
        return client != null && client.tracking() instanceof Tracker tracker ? tracker : null;
    }

    @Override
    public long redirectId() {
        return options.redirectId();
    }

    @Override
    public String listFlags() {
        return "t" + (redirectBroken ? "R" : "") + (options.broadcast() ? "B" : "");
    }

    /** As CLIENT TRACKINGINFO names them. */
    List<String> flags() {
        return Stream.of(
                        "on",
                        options.broadcast() ? "bcast" : "",
                        options.optIn() ? "optin" : "",
                        options.optIn() && isCachingGiven() ? "caching-yes" : "",
                        options.optOut() ? "optout" : "",
                        options.optOut() && isCachingGiven() ? "caching-no" : "",
                        options.noLoop() ? "noloop" : "",
                        redirectBroken ? "broken_redirect" : "")
                .filter(flag -> !flag.isEmpty())
                .toList();
    }

    Options options() {
        return options;
    }

    void setOptions(Options wanted) {
        options = wanted;
        redirectBroken = false;
    }

    void giveCaching() {
        cachingUntil = client.finishedRequests();
    }

    /** CLIENT CACHING outlasts other CLIENT commands, and covers a whole transaction. */
    void afterRequest(Command command) {
        if (!isCachingGiven()) {
            return;
        }
        if (client.transaction() != null) {
            cachingUntil = Long.MAX_VALUE;
        } else {
            cachingUntil = command.name().startsWith("client|") ? client.finishedRequests() + 1 : NO_REQUEST;
        }
    }

    boolean cachesThisRead() {
        return !options.broadcast() && (options.optIn() ? isCachingGiven() : !(options.optOut() && isCachingGiven()));
    }

    boolean hearsOfChangeBy(long authorId) {
        return !options.noLoop() || authorId != client.id();
    }

    /** Sends an invalidation, given the means to write its keys. RESP2 can take one only as a redirected message. */
    void invalidate(Consumer<RespWriter> keys) {
        Client target = redirectId() == 0 ? client : clients.withId(redirectId());
        if (target == null) {
            reportBrokenRedirect();
        } else if (target.reply().isResp3()) {
            target.push(out -> {
                out.push(2);
                out.bulk("invalidate");
                keys.accept(out);
            });
        } else if (redirectId() != 0 && target.isSubscribed()) {
            target.push(out -> {
                out.push(3);
                out.bulk("message");
                out.bulk(CHANNEL);
                keys.accept(out);
            });
        }
    }

    private void reportBrokenRedirect() {
        redirectBroken = true;
        if (client.reply().isResp3()) {
            client.push(out -> {
                out.push(2);
                out.bulk("tracking-redir-broken");
                out.integer(redirectId());
            });
        }
    }

    private boolean isCachingGiven() {
        return client.finishedRequests() <= cachingUntil;
    }
}
