package io.kermes.operator.plan;

import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.operator.manifest.ServerConfig;
import io.kermes.operator.topology.Consensus;
import io.kermes.operator.topology.Replication;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A server's roster as docs/durability.md has it, with no ballots, and with changes that take one step. */
final class ModelRoster {
    private final ModelServer server;
    private Map<Integer, Copy> copies = Map.of();
    private int incarnation;
    private boolean wasSeated;
    private boolean inOffice;
    private boolean acceptsLoss;

    private record Copy(ModelServer server, int incarnation) {}

    ModelRoster(ModelServer server) {
        this.server = server;
    }

    boolean seats(int ordinal) {
        return copies.containsKey(ordinal);
    }

    boolean allowsService() {
        return !server.world.isReplicated || (inOffice && isMajority(present()));
    }

    boolean feeds(ModelServer replica) {
        return inOffice && replica.term <= server.term;
    }

    void copy(ModelRoster primary) {
        copies = primary.copies;
    }

    void forget() {
        wasSeated |= !copies.isEmpty();
        copies = Map.of();
        incarnation++;
    }

    void leaveOffice() {
        inOffice = false;
        acceptsLoss = false;
    }

    void acceptLoss() {
        assertThat(server.pod.set.mayLose).as("the user has accepted a loss").isTrue();
        inOffice = false;
        acceptsLoss = true;
    }

    /** For a server that follows none. */
    void tick() {
        List<ModelServer> backers = present().stream()
                .filter(other -> ModelServer.BY_PROGRESS.compare(other, server) <= 0)
                .toList();
        inOffice &= backers.equals(present()) || server.callers().stream().allMatch(this::feeds);
        if (inOffice) {
            if (isMajority(backers)) {
                copies = wanted();
            }
        } else if (isMajority(backers)) {
            takeOffice();
        } else if (!backers.equals(present()) && !acceptsLoss) {
            server.standing = Replication.Standing.BEHIND;
        } else if (acceptsLoss ? backers.size() > 1 : mayFound()) {
            assertThat(server.pod.set.ledger.founded() && !server.pod.set.mayLose)
                    .as("%s starts anew, and nobody has accepted the loss", server.pod.name())
                    .isFalse();
            copies = backers.stream().collect(Collectors.toMap(other -> other.pod.ordinal, ModelRoster::copyOf));
            takeOffice();
        }
    }

    Consensus answer() {
        if (!server.world.isReplicated) {
            return Consensus.OFF;
        }
        boolean settled = inOffice
                && copies.equals(wanted())
                && present().stream().filter(this::counts).count() == copies.size();
        Set<String> seats = copies.keySet().stream().map(String::valueOf).collect(Collectors.toSet());
        return new Consensus(state(), "", seats, counts(server), settled);
    }

    private Consensus.State state() {
        if (server.isReplica()) {
            return Consensus.State.FOLLOWING;
        }
        if (!inOffice) {
            return Consensus.State.PROVING;
        }
        return allowsService() ? Consensus.State.SERVING : Consensus.State.NO_MAJORITY;
    }

    private void takeOffice() {
        inOffice = true;
        acceptsLoss = false;
        server.beginTerm();
        copies = wanted();
        server.callers().forEach(caller -> caller.roster.promise(server));
    }

    /** A copy that has taken part in a proof has its first entry before anything is answered. */
    private void promise(ModelServer primary) {
        if (primary.roster.counts(server)) {
            server.copy(primary);
        }
    }

    private boolean mayFound() {
        return server.leads()
                && present().stream().allMatch(other -> other.roster.copies.isEmpty() && !other.roster.wasSeated)
                && present().stream().map(other -> other.pod.ordinal).toList().containsAll(listedSeats());
    }

    private Map<Integer, Copy> wanted() {
        Map<Integer, Copy> wanted = new TreeMap<>(copies);
        server.callers().stream()
                .filter(caller -> caller.linkUp)
                .forEach(caller -> wanted.put(caller.pod.ordinal, copyOf(caller)));
        wanted.keySet().retainAll(listedSeats());
        wanted.put(server.pod.ordinal, copyOf(server));
        return wanted;
    }

    private List<Integer> listedSeats() {
        String atStart = ServerConfig.seats(server.pod.set.size);
        return Stream.of(server.settings
                        .getOrDefault(ServerConfig.SEATS, atStart)
                        .split(" "))
                .filter(seat -> !seat.isEmpty())
                .map(Integer::valueOf)
                .toList();
    }

    private boolean isMajority(List<ModelServer> servers) {
        long counted = servers.stream().filter(this::counts).count();
        boolean isWholePair = copies.size() == 2
                && servers.stream().filter(other -> seats(other.pod.ordinal)).count() == 2;
        return counted > copies.size() / 2 || (isWholePair && counted > 0);
    }

    private boolean counts(ModelServer other) {
        return copyOf(other).equals(copies.get(other.pod.ordinal));
    }

    private List<ModelServer> present() {
        return Stream.concat(Stream.of(server), server.callers().stream()).toList();
    }

    private static Copy copyOf(ModelServer other) {
        return new Copy(other, other.roster.incarnation);
    }
}
