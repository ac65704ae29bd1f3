package io.kermes.dataplane.replication;

import io.kermes.dataplane.command.Client;
import io.kermes.dataplane.command.Link;
import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.net.Sockets;
import io.kermes.dataplane.replication.protocol.Backlog;
import io.kermes.dataplane.replication.protocol.SyncRequest;
import io.kermes.dataplane.replication.quorum.Peer;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** A replica as its primary sees it: what is still to be sent to it, and what it has confirmed. */
final class Replica implements Link.Feeder {
    /** With INFO's word for each. */
    enum State {
        WAITING("wait_bgsave"),
        RECEIVING("send_bulk"),
        /** It finds the snapshot's end by a mark, so nothing may follow until it has spoken. */
        LOADING("online"),
        ONLINE("online");

        final String label;

        State(String label) {
            this.label = label;
        }
    }

    final Client client;
    final SyncRequest request;

    /** The old SYNC gets no reply before the snapshot, and sends no confirmations. */
    final boolean confirms;

    State state = State.WAITING;
    long confirmedOffset;
    long syncedOffset;
    long heardMs;

    /** Whether it has confirmed an offset, and so could take over. */
    boolean hasConfirmed;

    /** Whether this server has given up on it. */
    boolean dropped;

    /** Null unless it is a copy that counts, or may come to. */
    @Nullable
    Peer peer;

    private final Backlog backlog;
    private final Deque<Buffer> queue = new ArrayDeque<>();
    private long queuedBytes;
    private long sentOffset;
    private @Nullable Upload upload;
    private boolean awaitsFirstWord;
    private boolean moved;

    Replica(Client client, SyncRequest request, boolean confirms, Backlog backlog) {
        this.client = client;
        this.request = request;
        this.confirms = confirms;
        this.backlog = backlog;
    }

    Endpoint endpoint() {
        return endpointOf(client, request);
    }

    static Endpoint endpointOf(Client client, SyncRequest request) {
        return new Endpoint(
                request.ip().isEmpty() ? Sockets.ipOf(client.link().remoteAddress()) : request.ip(), request.port());
    }

    /** From where it needs the backlog. */
    long neededOffset() {
        return state == State.WAITING || request.wantsSnapshotOnly() ? backlog.end() : sentOffset;
    }

    long queuedBytes() {
        return queuedBytes;
    }

    /** Whether its snapshot has yet to start, so that it may be sent signs of life. */
    boolean awaitsSnapshot() {
        return confirms && (state == State.WAITING || (upload instanceof SpooledUpload spooled && spooled.isWriting()));
    }

    boolean isHoldingWriters() {
        return upload != null && upload.isHoldingWriters();
    }

    /** Whether its socket has taken anything since the last call. */
    boolean hasMoved() {
        boolean hasMoved = moved;
        moved = false;
        return hasMoved;
    }

    void streamFrom(long offset) {
        sentOffset = offset;
        confirmedOffset = offset;
        state = State.ONLINE;
    }

    void beginSnapshot(Upload begun) {
        upload = begun;
        awaitsFirstWord = begun instanceof StreamedUpload;
        sentOffset = backlog.end();
        state = State.RECEIVING;
    }

    /** All of the snapshot is in the queue. */
    void endSnapshot() {
        upload = null;
        client.link().wake();
    }

    void send(String text) {
        try (Buffer bytes = new Buffer()) {
            bytes.put(text);
            send(bytes);
        }
    }

    /** Leaves the buffer empty. */
    void send(Buffer bytes) {
        queuedBytes += bytes.size();
        queue.add(new Buffer());
        queue.getLast().swapWith(bytes);
        client.link().wake();
    }

    @Override
    public boolean feed(Buffer out) {
        moved = true;
        if (!queue.isEmpty()) {
            try (Buffer next = queue.removeFirst()) {
                queuedBytes -= next.size();
                out.swapWith(next);
            }
            if (upload != null) {
                upload.onSent();
            }
            return true;
        }
        if (state == State.RECEIVING && upload == null) {
            snapshotSent();
        }
        int bytes = state == State.ONLINE ? backlog.read(sentOffset, out) : 0;
        sentOffset += bytes;
        return bytes > 0;
    }

    void close() {
        state = State.WAITING;
        if (upload != null) {
            upload.cancel();
            upload = null;
        }
        queue.forEach(Buffer::close);
        queue.clear();
    }

    private void snapshotSent() {
        state = awaitsFirstWord || request.wantsSnapshotOnly() ? State.LOADING : State.ONLINE;
        if (request.wantsSnapshotOnly()) {
            client.closeAfterReply();
        }
    }
}
