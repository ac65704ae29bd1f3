package io.kermes.dataplane.command;

/**
 * Keeps replies from exhausting memory. A small request can ask for a reply of any size, so a command that only reads is
 * stopped while it replies. A write always runs to its end, and only then can its client be dropped.
 */
public final class OutputGuard {
    private static final int MAX_BULK_FRAME_BYTES = 16;

    private OutputLimits limits = OutputLimits.DEFAULT;
    private long maxReplyBytes = Long.MAX_VALUE;
    private long droppedClients;

    public void setLimits(OutputLimits newLimits) {
        limits = newLimits;
    }

    public void setMaxReplyBytes(long bytes) {
        maxReplyBytes = bytes;
    }

    public OutputLimits.Limit limitOf(Client client) {
        return limits.of(client);
    }

    public long droppedClients() {
        return droppedClients;
    }

    public void resetCount() {
        droppedClients = 0;
    }

    public void drop(Client client, String why) {
        if (!client.isDropped()) {
            droppedClients++;
            client.drop(why);
        }
    }

    /** The most that the reply of a call that can be stopped may take. */
    long allowanceBytes(Call call) {
        return call.origin() == Origin.SCRIPT ? maxReplyBytes : Math.min(maxReplyBytes, roomBytes(call.client()));
    }

    /** Whether a reply of one bulk string is sure not to be taken back, so that it may leave before its call ends. */
    boolean willKeep(Call call, int bulkBytes) {
        return call.origin() == Origin.CLIENT
                && call.client().outbox().replyMode() == ReplyMode.ON
                && bulkBytes < allowanceBytes(call) - MAX_BULK_FRAME_BYTES;
    }

    /** For a call that was stopped, and whose reply has been taken back. Returns the error to give instead. */
    String stopped(Call call) {
        if (allowanceBytes(call) < maxReplyBytes) {
            dropAtHardLimit(call.client());
        }
        return "ERR the reply would pass max-reply-size, which is " + maxReplyBytes + " bytes";
    }

    /** For a call that has ended, unless it is a script's. */
    void check(Call call, long replyStart) {
        Client client = call.client();
        check(client);
        if (call.origin() == Origin.TRANSACTION && client.outbox().replyBytes() > maxReplyBytes) {
            drop(client, "the replies of its transaction passed max-reply-size");
        }
        if (client.isDropped()) {
            call.reply().buffer().truncate(replyStart);
        }
    }

    void check(Client client) {
        if (roomBytes(client) <= 0) {
            dropAtHardLimit(client);
        }
    }

    private long roomBytes(Client client) {
        long hardBytes = limits.of(client).hardBytes();
        return hardBytes == 0 ? Long.MAX_VALUE : hardBytes - client.unsentBytes();
    }

    private void dropAtHardLimit(Client client) {
        drop(client, "its unread output reached the hard client-output-buffer-limit");
    }
}
