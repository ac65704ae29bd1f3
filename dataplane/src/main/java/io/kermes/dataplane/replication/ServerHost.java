package io.kermes.dataplane.replication;

import io.kermes.dataplane.log.Log;
import io.kermes.dataplane.net.Endpoint;
import io.kermes.dataplane.replication.protocol.Host;
import java.util.List;
import java.util.Map;

/** This server, as the state machines and the replicas' syncs see it. */
final class ServerHost implements Host, Replicas.Source {
    private final Replication replication;

    ServerHost(Replication replication) {
        this.replication = replication;
    }

    @Override
    public long nowMs() {
        return replication.nowMs();
    }

    @Override
    public Host.Options options() {
        return replication.options();
    }

    @Override
    public void log(String message) {
        Log.notice(message);
    }

    @Override
    public void connect(Endpoint primary) {
        replication.upstream.connect(primary);
    }

    @Override
    public void send(List<String> words) {
        replication.upstream.send(words);
    }

    @Override
    public void disconnect() {
        replication.upstream.disconnect();
    }

    @Override
    public void receiveSnapshot() {
        replication.upstream.receiveSnapshot();
    }

    @Override
    public void receiveStream() {
        replication.upstream.receiveStream();
    }

    @Override
    public void dropReplicas() {
        replication.replicas.dropAll();
    }

    @Override
    public void roleChanged() {
        replication.followRole();
    }

    @Override
    public Map<String, String> notesForSync() {
        replication.recorder.restart();
        return replication.notes();
    }
}
