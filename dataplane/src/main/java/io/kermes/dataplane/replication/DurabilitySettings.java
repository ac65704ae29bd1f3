package io.kermes.dataplane.replication;

import io.kermes.dataplane.config.Setting;
import io.kermes.dataplane.replication.quorum.Copy;
import io.kermes.dataplane.replication.quorum.Roster;
import java.util.List;

/** Settings of replicated durability. */
public final class DurabilitySettings {
    private static final String SEAT_FORM = "at most 128 letters, digits, dots, colons, dashes and underscores";

    static final Setting<Mode> MODE = Setting.choice("durability", Mode.ASYNC);
    static final Setting<String> SEAT = Setting.text("durability-seat", "")
            .requiring(seat -> seat.isEmpty() || Copy.isName(seat), "argument must be " + SEAT_FORM)
            .startupOnly();
    static final Setting<List<String>> SEATS = Setting.words("durability-seats", List.of())
            .requiring(seats -> seats.stream().allMatch(Copy::isName), "each seat must be " + SEAT_FORM)
            .requiring(
                    seats -> seats.stream().distinct().count() != 1 && seats.size() <= Roster.MAX_SEATS,
                    "argument must be no seat, or between 2 and " + Roster.MAX_SEATS);
    static final Setting<Integer> TIMEOUT_MS = Setting.integer("durability-timeout", 2000, 100, Integer.MAX_VALUE);
    static final Setting<String> FILE = Setting.text("durability-file", "").startupOnly();

    public static final List<Setting<?>> ALL = List.of(MODE, SEAT, SEATS, TIMEOUT_MS, FILE);

    enum Mode {
        ASYNC,
        REPLICATED
    }

    private DurabilitySettings() {}
}
