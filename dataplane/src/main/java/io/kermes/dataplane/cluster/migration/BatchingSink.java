package io.kermes.dataplane.cluster.migration;

import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EntryCommands;
import io.kermes.dataplane.keyspace.SnapshotSink;
import io.kermes.dataplane.persistence.rdb.Pieces;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Rebuilder;
import io.kermes.dataplane.type.ValueType;

/** Writes entries as commands. During a walk, plain strings of one slot share an MSET, which costs the target far less. */
final class BatchingSink implements SnapshotSink {
    private final RespWriter out;
    private boolean walking;
    private long start;
    private int slot;
    private int keys;

    BatchingSink(RespWriter out) {
        this.out = out;
    }

    /** Nothing else may write to the output during the walk. */
    void batchDuring(Runnable walk) {
        walking = true;
        walk.run();
        walking = false;
        endBatch();
    }

    @Override
    public void save(int database, Entry entry) {
        if (!walking || entry.type() != ValueType.STRING || entry.expiresAtMs() != Entry.NEVER) {
            endBatch();
            EntryCommands.write(entry, out);
            return;
        }
        if (entry.slot() != slot || !Rebuilder.hasRoom(out, start, keys)) {
            endBatch();
        }
        if (keys++ == 0) {
            start = out.mark();
            slot = entry.slot();
            out.bulk("MSET");
        }
        out.bulk(entry.key());
        out.bulk(entry.string());
    }

    @Override
    public Pieces begin(int database, Entry first) {
        Pieces pieces = EntryCommands.inPieces(first, out);
        return entry -> {
            endBatch();
            return pieces.saveNext(entry);
        };
    }

    private void endBatch() {
        if (keys > 0) {
            out.arrayAt(start, 1 + 2L * keys);
            keys = 0;
        }
    }
}
