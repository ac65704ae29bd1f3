package io.kermes.dataplane.replication.quorum;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One term of a proved primary: how far its copies have come, and the changes that its roster needs. */
final class Office {
    private final Site site;
    private final Log log;
    private final Identity identity;
    private final Ledger ledger;
    private final List<Peer> peers = new ArrayList<>();
    private final long startOffset;
    private long rosterOffset;
    private long safeOffset;

    Office(Site site, Log log, Identity identity, Ledger ledger, Roster roster) {
        this.site = site;
        this.log = log;
        this.identity = identity;
        this.ledger = ledger;
        append(roster);
        startOffset = rosterOffset;
    }

    void add(Peer peer) {
        peers.add(peer);
    }

    void remove(Peer peer) {
        peers.remove(peer);
    }

    /** Up to here a majority knew of no later term. */
    long confirmedOffset() {
        return roster().reached(copy -> offsetOf(copy, Long.MAX_VALUE, peer -> peer.confirmedOffset));
    }

    /** Up to here nothing can be lost. A majority alone does not make an earlier term's writes safe: see Raft, 5.4.2. */
    long safeOffset() {
        long ownOffset = identity.keptOffset();
        long keptOffset = roster().reached(copy -> offsetOf(copy, ownOffset, peer -> peer.keptOffset));
        if (keptOffset >= startOffset) {
            safeOffset = Math.max(safeOffset, keptOffset);
        }
        return safeOffset;
    }

    boolean hasMajority() {
        return confirmedOffset() != Peer.NOTHING;
    }

    /** Whether the roster is safe and final, and every copy on it has kept the stream up to the offset. */
    boolean isKeptByAll(long offset) {
        long neededOffset = Math.max(offset, rosterOffset);
        return !roster().isChanging()
                && roster().members().stream()
                        .allMatch(
                                copy -> offsetOf(copy, identity.keptOffset(), peer -> peer.keptOffset) >= neededOffset);
    }

    boolean isSettled() {
        return isKeptByAll(0) && nextRoster() == null;
    }

    List<String> absentSeats() {
        return Stream.concat(roster().members().stream(), roster().former().stream())
                .filter(copy -> !isPresent(copy))
                .map(Copy::seat)
                .distinct()
                .toList();
    }

    /** Returns whether it appended one. */
    boolean reviewRoster() {
        Roster next = nextRoster();
        if (next != null) {
            append(next);
        }
        return next != null;
    }

    private @Nullable Roster nextRoster() {
        Roster roster = roster();
        Map<String, Copy> holders = holders();
        Roster mended = roster.withEachHalf(
                half -> Roster.isPairWith(half, identity.copy().seat()) ? withHolders(half, holders) : half);
        if (!mended.equals(roster)) {
            return mended;
        }
        if (safeOffset() < rosterOffset) {
            return null;
        }
        if (roster.isChanging()) {
            return roster.changed();
        }
        List<Copy> wanted = resized(withHolders(roster.members(), holders), holders);
        return wanted.equals(roster.members()) || !Roster.hasMajority(wanted, this::isPresent)
                ? null
                : roster.changingTo(wanted);
    }

    /** Only one that has confirmed the last roster is known to have come after the incarnation that it names. */
    private Map<String, Copy> holders() {
        Map<String, Copy> holders = new LinkedHashMap<>();
        holders.put(identity.copy().seat(), identity.copy());
        peers.stream()
                .filter(peer -> peer.confirmedOffset >= Math.max(rosterOffset, peer.joinOffset))
                .forEach(peer -> holders.put(peer.copy.seat(), peer.copy));
        return holders;
    }

    private static List<Copy> withHolders(List<Copy> half, Map<String, Copy> holders) {
        return half.stream()
                .map(copy -> holders.getOrDefault(copy.seat(), copy))
                .toList();
    }

    /** It grows before it shrinks, so that a replacement never leaves it short. */
    private List<Copy> resized(List<Copy> members, Map<String, Copy> holders) {
        List<String> seats = site.options().seats();
        List<Copy> grown = Stream.concat(
                        members.stream(), holders.values().stream().filter(this::isWanted))
                .distinct()
                .limit(Roster.MAX_SEATS)
                .toList();
        List<Copy> shrunk = members.stream().filter(this::isWanted).toList();
        boolean isFull = members.stream().map(Copy::seat).toList().containsAll(seats);
        return grown.size() > members.size() || !isFull || shrunk.size() < Roster.PAIR ? grown : shrunk;
    }

    private boolean isWanted(Copy copy) {
        List<String> seats = site.options().seats();
        return seats.isEmpty() || seats.contains(copy.seat()) || copy.equals(identity.copy());
    }

    private boolean isPresent(Copy copy) {
        return offsetOf(copy, 0, peer -> peer.confirmedOffset) != Peer.NOTHING;
    }

    private long offsetOf(Copy copy, long ownOffset, ToLongFunction<Peer> ofPeer) {
        long offset = copy.equals(identity.copy()) ? ownOffset : Peer.NOTHING;
        for (Peer peer : peers) {
            offset = peer.copy.equals(copy) ? Math.max(offset, ofPeer.applyAsLong(peer)) : offset;
        }
        return offset;
    }

    private void append(Roster next) {
        site.log("The roster is now " + next);
        ledger.append(next);
        rosterOffset = log.offset();
    }

    private Roster roster() {
        return Objects.requireNonNull(ledger.roster());
    }
}
