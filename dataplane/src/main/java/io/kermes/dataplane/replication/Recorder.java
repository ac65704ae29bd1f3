package io.kermes.dataplane.replication;

import io.kermes.dataplane.keyspace.ChangeConsumer;
import io.kermes.dataplane.keyspace.ChangeEncoder;
import io.kermes.dataplane.keyspace.ChangeStream;
import io.kermes.dataplane.keyspace.Effects;
import io.kermes.dataplane.replication.protocol.Backlog;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.quorum.Quorum;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;

/** On a primary, turns the change stream into the replication stream. A replica passes on its primary's bytes instead. */
final class Recorder implements ChangeConsumer {
    private final ChangeStream changes;
    private final Backlog backlog;
    private final Quorum quorum;
    private final Replicas replicas;
    private final ChangeEncoder encoder = new ChangeEncoder(true);
    private boolean on;
    private long askedAtOffset = -1;
    private long lastChangeOffset;

    Recorder(ChangeStream changes, Replicator replicator, Replicas replicas) {
        this.changes = changes;
        this.backlog = replicator.history().backlog();
        this.quorum = replicator.quorum();
        this.replicas = replicas;
    }

    void set(boolean isOn) {
        if (on != isOn) {
            on = isOn;
            lastChangeOffset = backlog.end();
            encoder.restart();
            changes.setCarryingMessages(on);
            if (on) {
                changes.subscribe(this);
            } else {
                changes.unsubscribe(this);
            }
        }
    }

    /** The one that the stream has selected. */
    int database() {
        return encoder.selected();
    }

    long lastChangeOffset() {
        return lastChangeOffset;
    }

    /** A reader is to start here. */
    void restart() {
        encoder.restart();
    }

    void ping() {
        append(List.of("PING"));
    }

    /** Asks every replica to confirm its offset now, and not within the second. */
    void askForConfirmations() {
        if (askedAtOffset != backlog.end()) {
            append(List.of("REPLCONF", "GETACK", "*"));
            askedAtOffset = backlog.end();
        }
    }

    @Override
    public void accept(Effects unit) {
        encoder.write(unit, backlog.tail());
        lastChangeOffset = backlog.end();
        if (unit.changeCount() > 0) {
            quorum.onChanged();
        }
        replicas.onAppended();
    }

    /** A command of the server's own, which changes no data. */
    void append(List<String> words) {
        if (on) {
            new RespWriter(backlog.tail()).bulks(words);
            replicas.onAppended();
        }
    }
}
