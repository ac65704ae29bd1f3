package io.kermes.dataplane.replication.quorum;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A nominee's attempt, with one ballot, to prove that it has every write that was ever answered. */
final class Candidacy {
    /** Copies call five times a second, so each has had its turn by then. */
    private static final long PATIENCE_MS = 250;

    private static final long SILENCE_MS = 1500;
    private static final int MAX_CALLERS = 4 * Roster.MAX_SEATS;

    private final Site site;
    private final Identity identity;
    private final @Nullable Roster roster;
    private final Rank rank;
    private final Map<String, Caller> bySeat = new LinkedHashMap<>();

    private record Caller(Testimony testimony, long firstMs, long lastMs) {}

    Candidacy(Site site, Identity identity, @Nullable Roster roster, Rank rank) {
        this.site = site;
        this.identity = identity;
        this.roster = roster;
        this.rank = rank;
    }

    void hear(Testimony testimony) {
        Caller earlier = bySeat.get(testimony.copy().seat());
        if (earlier != null || bySeat.size() < MAX_CALLERS) {
            long nowMs = site.nowMs();
            bySeat.put(
                    testimony.copy().seat(), new Caller(testimony, earlier == null ? nowMs : earlier.firstMs, nowMs));
        }
    }

    /** The roster with which it may take office, or null. */
    @Nullable
    Roster proof(boolean mayFound) {
        if (roster != null) {
            return roster.inEachHalf(this::isProvedTo) ? roster : null;
        }
        return mayFound
                        && !hasPast()
                        && testimonies().noneMatch(this::outranks)
                        && missingSeats().isEmpty()
                ? founding(identity.newName())
                : null;
    }

    /** For a user who accepts the loss of whatever this copy lacks. */
    @Nullable
    Roster refounding() {
        return founding(roster == null ? identity.newName() : roster.lineage());
    }

    /** The best of the copies that have more than this one, and have been calling for a while. */
    @Nullable
    Testimony betterCopy() {
        long nowMs = site.nowMs();
        return bySeat.values().stream()
                .filter(caller -> nowMs - caller.firstMs >= PATIENCE_MS && nowMs - caller.lastMs < SILENCE_MS)
                .map(Caller::testimony)
                .filter(this::outranks)
                .max(Comparator.comparing(Testimony::rank))
                .orElse(null);
    }

    /** Why it has no proof. */
    String obstacle() {
        Testimony better = betterCopy();
        if (better != null) {
            return "the copy in seat " + better.copy().seat() + " has more than this one";
        }
        if (roster != null) {
            List<String> absent = Stream.concat(roster.members().stream(), roster.former().stream())
                    .filter(copy -> !vouches(copy))
                    .map(copy -> copy.seat() + (isSuperseded(copy) ? " (restarted, and may have lost writes)" : ""))
                    .distinct()
                    .toList();
            return "no majority has shown that this copy has every answered write; it lacks the word of "
                    + String.join(", ", absent);
        }
        if (hasPast()) {
            return "the copies have restarted without their data";
        }
        return "the shard has yet to be founded, and waits for "
                + (missingSeats().isEmpty() ? "a replica" : String.join(", ", missingSeats()));
    }

    private boolean isProvedTo(List<Copy> half) {
        // In a pair, each has every answered write for as long as it lasts, and a newcomer shows that the other has
        // not.
        return Roster.hasMajority(half, this::vouches)
                || (Roster.isPairWith(half, identity.copy().seat())
                        && half.stream().anyMatch(this::vouches)
                        && half.stream().anyMatch(this::isSuperseded));
    }

    private boolean vouches(Copy member) {
        Caller caller = bySeat.get(member.seat());
        return member.equals(identity.copy())
                || (caller != null
                        && caller.testimony.copy().equals(member)
                        && isKin(caller.testimony)
                        && !outranks(caller.testimony));
    }

    private boolean isSuperseded(Copy member) {
        return Stream.concat(Stream.of(identity.copy()), testimonies().map(Testimony::copy))
                .anyMatch(holder -> holder.seat().equals(member.seat()) && !holder.equals(member));
    }

    private boolean outranks(Testimony other) {
        return isKin(other) && (other.rank().isAbove(rank) || (roster == null && other.hasRoster()));
    }

    private boolean isKin(Testimony other) {
        return roster == null || !other.hasRoster() || other.lineage().equals(roster.lineage());
    }

    private boolean hasPast() {
        return identity.wasEnrolled() || testimonies().anyMatch(Testimony::wasEnrolled);
    }

    private List<String> missingSeats() {
        return site.options().seats().stream()
                .filter(seat -> !seat.equals(identity.copy().seat()) && !bySeat.containsKey(seat))
                .toList();
    }

    private @Nullable Roster founding(String lineage) {
        List<String> wanted = site.options().seats();
        List<Copy> founders = new ArrayList<>(List.of(identity.copy()));
        bySeat.values().stream()
                .filter(caller -> site.nowMs() - caller.lastMs < SILENCE_MS)
                .map(caller -> caller.testimony.copy())
                .filter(copy -> wanted.isEmpty() || wanted.contains(copy.seat()))
                .limit(Roster.MAX_SEATS - 1)
                .forEach(founders::add);
        return founders.size() < Roster.PAIR ? null : new Roster(lineage, List.copyOf(founders), List.of());
    }

    private Stream<Testimony> testimonies() {
        return bySeat.values().stream().map(Caller::testimony);
    }
}
