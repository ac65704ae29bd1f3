package io.kermes.dataplane.command;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.resp.RespWriter;
import java.util.function.Consumer;

/** Orders what is written to one client: it keeps pushes out of replies, and takes back replies that aren't wanted. */
public final class Outbox {
    private final Link link;
    private final RespWriter reply;
    private final RespWriter heldPushes = new RespWriter(new Buffer());
    private ReplyMode replyMode = ReplyMode.ON;
    private long replyStart;
    private boolean replying;

    Outbox(Link link, RespWriter reply) {
        this.link = link;
        this.reply = reply;
    }

    public ReplyMode replyMode() {
        return replyMode;
    }

    public void setReplyMode(ReplyMode mode) {
        replyMode = mode;
    }

    /** Marks the start of a reply. Call {@link #releasePushes()} after it. */
    public void holdPushes() {
        replying = true;
        replyStart = reply.mark();
    }

    public void releasePushes() {
        replying = false;
        Buffer pushes = heldPushes.buffer();
        if (pushes.size() > 0) {
            reply.buffer().put(pushes);
            pushes.close();
            link.wake();
        }
    }

    /** What was pushed while the gates were asked, such as news of an eviction, goes before the reply. */
    void putPushesFirst() {
        if (heldPushes.buffer().size() > 0) {
            releasePushes();
            holdPushes();
        }
    }

    void push(Consumer<RespWriter> message) {
        if (replying) {
            heldPushes.useResp3(reply.isResp3());
            message.accept(heldPushes);
        } else {
            message.accept(reply);
            link.wake();
        }
    }

    long unsentBytes() {
        return link.unsentBytes() + heldPushes.buffer().size();
    }

    /** The size so far of the reply that is under way. */
    long replyBytes() {
        return reply.mark() - replyStart;
    }

    void applyReplyMode() {
        if (replyMode != ReplyMode.ON) {
            reply.buffer().truncate(replyStart);
            replyMode = switch (replyMode) {
                case SKIP_NEXT -> ReplyMode.SKIP;
                case SKIP, ON -> ReplyMode.ON;
                case OFF -> ReplyMode.OFF;
            };
        }
    }
}
