package io.kermes.dataplane.cluster.bus;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.replication.protocol.Replicator;
import io.kermes.dataplane.replication.protocol.SyncRequest;
import io.kermes.dataplane.replication.quorum.Leader;
import io.kermes.dataplane.replication.quorum.Peer;
import java.util.ArrayList;
import java.util.List;

/** The connections that replicas have made to a simulated server. */
final class SimulatedReplicas {
    private static final long TIMEOUT_MS = 4000;

    private final SimulatedStore store;
    private final List<Replica> streaming = new ArrayList<>();

    SimulatedReplicas(SimulatedStore store) {
        this.store = store;
    }

    int count() {
        return (int) streaming.stream()
                .map(replica -> replica.socket.remoteIp)
                .distinct()
                .count();
    }

    void accept(SimulatedSocket<Packet> socket) {
        Replica replica = new Replica(socket);
        socket.onClosed = replica::drop;
        socket.onMessage = packet -> {
            try {
                replica.answer(((Packet.Request) packet).words());
            } catch (CommandError refusal) {
                socket.send(new Packet.Line("-" + refusal.text()));
            }
        };
    }

    void send(List<List<String>> commands) {
        streaming.forEach(replica -> replica.socket.send(new Packet.Commands(commands)));
    }

    void dropSilent() {
        List.copyOf(streaming).stream()
                .filter(replica -> store.world.nowMs() - replica.heardMs > TIMEOUT_MS)
                .forEach(Replica::drop);
    }

    void dropAll() {
        List.copyOf(streaming).forEach(Replica::drop);
    }

    private final class Replica {
        final SimulatedSocket<Packet> socket;
        private final Replicator replicator = store.replicator();
        private final Leader leader = replicator.quorum().leader();
        private final SyncRequest request = new SyncRequest();
        private Peer peer;
        private long heardMs;

        Replica(SimulatedSocket<Packet> socket) {
            this.socket = socket;
        }

        void answer(List<String> words) {
            heardMs = store.world.nowMs();
            if (words.getFirst().equals("PSYNC")) {
                sync(words.get(1), Math.max(Long.parseLong(words.get(2)), 0) - 1);
            } else if (!words.get(1).equals("ACK")) {
                configure(words);
            } else if (peer != null) {
                leader.onConfirmed(peer, Long.parseLong(words.get(2)), Long.parseLong(words.get(3)));
            }
        }

        void drop() {
            socket.close();
            streaming.remove(this);
            if (peer != null) {
                leader.detach(peer);
            }
        }

        private void configure(List<String> words) {
            for (int index = 1; index < words.size(); index += 2) {
                request.set(words.get(index), words.get(index + 1));
            }
            if (words.get(1).equals(SyncRequest.PROMISED)) {
                replicator.offerBallot(request, status -> socket.send(new Packet.Line("+" + status)));
            } else {
                socket.send(new Packet.Line("+" + request.status()));
            }
        }

        private void sync(String id, long offset) {
            Replicator.Sync sync = replicator.admit(request, id, offset, false);
            socket.send(new Packet.Line(replicator.verdict(request, sync)));
            socket.send(
                    sync == Replicator.Sync.FULL
                            ? new Packet.Snapshot(store.data, store.notes())
                            : new Packet.Commands(
                                    store.data.lastCommands(replicator.history().offset() - offset)));
            if (request.testimony() != null) {
                peer = leader.attach(request.testimony().copy());
            }
            streaming.add(this);
        }
    }
}
