package io.kermes.dataplane.proxy.session;

import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.net.Output;
import io.kermes.dataplane.net.Receiver;
import io.kermes.dataplane.proxy.link.Identity;
import io.kermes.dataplane.proxy.link.Links;
import io.kermes.dataplane.proxy.link.ServerLink;
import io.kermes.dataplane.proxy.link.Turns;
import io.kermes.dataplane.resp.ProtocolException;
import io.kermes.dataplane.resp.RequestLimits;
import io.kermes.dataplane.resp.RespWriter;
import io.netty.channel.Channel;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One client's socket. It gathers input and sends output; the {@link Router} takes the commands in between. */
final class Session extends Receiver {
    /** While this much waits for the client to read it, no further command is taken. */
    private static final int MAX_UNREAD_BYTES = 1 << 20;

    /** The replies of the commands that are under way cannot be held back, so there is a hard limit too. */
    private static final long MAX_HELD_BYTES = ServerLink.MAX_REPLY_BYTES + (64L << 20);

    private static final int MAX_BULK_BYTES = 512 << 20;
    private static final RequestLimits LOGGED_IN = new RequestLimits(MAX_BULK_BYTES, true);
    private static final RequestLimits LOGGED_OUT = new RequestLimits(MAX_BULK_BYTES, false);

    final long id;
    final Site site;
    final Inbox inbox = new Inbox();
    final Pipeline pipeline;

    private final Channel channel;
    private final Output output;
    private final RespWriter reply;
    private final Turns.Turn turn;
    private final Router router;

    /** Null until it has logged in, where it must. */
    private @Nullable Identity identity;

    private @Nullable Links sharedLinks;
    private @Nullable Links ownLinks;
    private boolean hasBeenActive;
    private boolean inputEnded;
    private boolean leaving;
    private boolean closing;
    private boolean closed;

    Session(Site site, Channel channel, long id) {
        this.id = id;
        this.site = site;
        this.channel = channel;
        this.output = new Output(channel, site.stats());
        this.reply = new RespWriter(output.buffer());
        this.turn = site.network.clientTurns().of(this::takeTurn);
        this.pipeline = new Pipeline(site, this, inbox);
        this.router = new Router(this);
        logOut();
    }

    /** It writes straight to the output, so it is for a reply whose turn it is. */
    RespWriter reply() {
        return reply;
    }

    long unsentBytes() {
        return output.unsentBytes();
    }

    @Nullable
    Identity identity() {
        return identity;
    }

    /** Call while no request is under way. */
    void logIn(List<String> login, boolean isResp3) {
        become(new Identity(login, isResp3, site.terms.database()));
    }

    void logOut() {
        become(site.terms.needsLogin() ? null : new Identity(List.of(), false, site.terms.database()));
    }

    Links sharedLinks() {
        // The site forgets those that have no link left.
        if (sharedLinks == null || sharedLinks.isEmpty()) {
            sharedLinks = site.sharedLinks(Objects.requireNonNull(identity));
        }
        return sharedLinks;
    }

    /** For what would hold other clients up, or leave state in a connection. */
    Links ownLinks() {
        if (ownLinks == null) {
            ownLinks = site.newLinks(Objects.requireNonNull(identity), site.fleet);
        }
        return ownLinks;
    }

    void wake() {
        turn.request();
    }

    boolean isClosed() {
        return closed;
    }

    void closeAfterReplies() {
        closing = true;
        wake();
    }

    /** As {@link #closeAfterReplies}, but it does not wait for a command that blocks. */
    void dismiss() {
        leaving = true;
        closeAfterReplies();
    }

    void drop(String why) {
        if (channel.isOpen()) {
            Log.warning("Closing client " + id + ": " + why);
            closing = true;
            output.abort();
        }
    }

    void freeEmptyBuffers() {
        if (!hasBeenActive && inbox.sizeBytes() == 0 && output.unsentBytes() == 0) {
            inbox.close();
            output.release();
        }
        hasBeenActive = false;
    }

    @Override
    protected @Nullable Buffer destination() {
        return closing ? null : inbox.buffer;
    }

    @Override
    protected void onBytes(int count) {
        if (!closing) {
            site.stats().countRead(count);
            hasBeenActive = true;
            wake();
        }
    }

    @Override
    protected void onInputEnded() {
        inputEnded = true;
        wake();
    }

    @Override
    protected void onWritable() {
        wake();
    }

    @Override
    protected void onLost(IOException cause) {
        Log.verbose("Lost client " + id + ": " + cause.getMessage());
        output.abort();
    }

    @Override
    protected void onClosed() {
        closed = true;
        site.forget(this);
        closeAfterReplies();
    }

    private void become(@Nullable Identity next) {
        closeOwnLinks();
        identity = next;
        sharedLinks = null;
        reply.useResp3(next != null && next.isResp3());
    }

    private void closeOwnLinks() {
        if (ownLinks != null) {
            ownLinks.closeAll();
            ownLinks = null;
        }
    }

    private void takeTurn() {
        if (closed) {
            release();
            return;
        }
        boolean isStarved = takeCommands();
        inbox.discardBefore(pipeline.oldestPosition());
        boolean wasFull = output.unsentBytes() >= MAX_UNREAD_BYTES;
        output.flush();
        if (inbox.sizeBytes()
                > (identity == null && isStarved
                        ? RequestLimits.MAX_UNAUTHENTICATED_INPUT_BYTES
                        : site.terms.maxInputBytes())) {
            drop("its unanswered requests passed client-query-buffer-limit");
        } else if (output.unsentBytes() + pipeline.parkedBytes() > MAX_HELD_BYTES) {
            drop("its unread replies passed " + MAX_HELD_BYTES + " bytes");
        } else if (output.unsentBytes() == 0 && hasEnded(isStarved)) {
            output.finish();
        } else if (wasFull && output.unsentBytes() < MAX_UNREAD_BYTES) {
            wake();
        }
    }

    private boolean hasEnded(boolean isStarved) {
        return pipeline.isEmpty()
                ? closing || (inputEnded && isStarved)
                : pipeline.isBlocked() && (inputEnded || leaving);
    }

    /** Returns whether it stopped for want of input. */
    private boolean takeCommands() {
        try {
            while (!closing && pipeline.isOpen() && output.unsentBytes() < MAX_UNREAD_BYTES) {
                if (!inbox.parse(identity == null ? LOGGED_OUT : LOGGED_IN)) {
                    return true;
                }
                if (inbox.words.count() > 0 && !router.take(inbox.words)) {
                    break;
                }
                inbox.take();
                site.commands++;
            }
        } catch (ProtocolException malformed) {
            pipeline.replyInTurn().error("ERR " + malformed.getMessage());
            closing = true;
        }
        return false;
    }

    /** Requests on shared links run to their end, and need their bytes until then. */
    private void release() {
        closeOwnLinks();
        router.reset();
        output.release();
        if (pipeline.isEmpty()) {
            inbox.close();
        }
    }
}
