package io.kermes.operator.topology;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A node's part in replicated durability, from INFO.
 *
 * @param reason why a primary does not serve
 * @param roster the seats of the copies that count; a pod's seat is its ordinal
 * @param isMember whether its roster names this very copy, and not an earlier one in its seat
 * @param settled whether a primary's roster is safe and final, with every copy on it connected
 */
public record Consensus(State state, String reason, Set<String> roster, boolean isMember, boolean settled) {
    public static final Consensus OFF = new Consensus(State.OFF, "", Set.of(), false, false);

    public enum State {
        OFF,
        SERVING,
        PROVING,
        NO_MAJORITY,
        FOLLOWING
    }

    static Consensus of(InfoReply info) {
        if (!info.text("durability").equals("replicated")) {
            return OFF;
        }
        return new Consensus(
                State.valueOf(info.text("durability_state").replace('-', '_').toUpperCase(Locale.ROOT)),
                info.text("durability_reason"),
                Arrays.stream(info.text("durability_roster").split(",", -1))
                        .filter(seat -> !seat.isEmpty())
                        .collect(Collectors.toSet()),
                info.number("durability_member") == 1,
                info.number("durability_settled") == 1);
    }

    public boolean isOn() {
        return state != State.OFF;
    }

    /** Whether it is a primary that refuses clients for want of a majority. */
    public boolean isStalled() {
        return state == State.PROVING || state == State.NO_MAJORITY;
    }

    /** Whether a primary has work to do on its roster, or misses a copy. */
    public boolean isUnsettled() {
        return isOn() && !settled;
    }

    /** Whether it is a copy that no majority counts. */
    public boolean isOutsider() {
        return isOn() && !isMember;
    }

    public boolean hasRoster() {
        return !roster.isEmpty();
    }

    public boolean seats(int ordinal) {
        return roster.contains(Integer.toString(ordinal));
    }
}
