package io.kermes.dataplane.replication;

import io.kermes.dataplane.memory.Buffer;
import io.kermes.dataplane.persistence.Site;
import io.kermes.dataplane.persistence.snapshot.Checksum;
import io.kermes.dataplane.persistence.snapshot.Outlet;
import io.kermes.dataplane.persistence.snapshot.SnapshotFormat;
import io.kermes.dataplane.persistence.snapshot.SnapshotStream;
import java.nio.charset.StandardCharsets;

/** A snapshot that goes straight to the socket, between two copies of a random mark. */
final class StreamedUpload implements Upload, Outlet {
    private final Replica replica;
    private final String endMark;
    private final Checksum checksum = new Checksum();
    private final SnapshotStream stream;

    StreamedUpload(Site site, SnapshotFormat format, Replica replica, String endMark) {
        this.replica = replica;
        this.endMark = endMark;
        this.stream = site.cut(format, this);
        replica.send("$EOF:" + endMark + "\r\n");
    }

    @Override
    public void onSent() {
        stream.resume();
    }

    @Override
    public boolean isHoldingWriters() {
        return stream.isHoldingWriters();
    }

    @Override
    public void cancel() {
        stream.cancel();
    }

    @Override
    public void take(Buffer bytes) {
        checksum.add(bytes);
        replica.send(bytes);
    }

    @Override
    public long unsentBytes() {
        return replica.queuedBytes();
    }

    @Override
    public void end() {
        replica.send(new String(checksum.bytes().array(), StandardCharsets.ISO_8859_1) + endMark);
        replica.endSnapshot();
    }
}
