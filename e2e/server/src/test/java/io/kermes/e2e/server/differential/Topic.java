package io.kermes.e2e.server.differential;

import java.util.Collections;
import java.util.List;
import java.util.function.Function;

/** What most of a script is about. The rest is drawn from every topic, so that types meet on the same keys. */
enum Topic {
    KEYS(KeyFamily::new),
    EXPIRY(ExpiryFamily::new),
    STRINGS(StringFamily::new),
    BITMAPS(BitmapFamily::new),
    HYPERLOGLOGS(HyperLogLogFamily::new),
    LISTS(ListFamily::new),
    SETS(SetFamily::new),
    HASHES(HashFamily::new),
    SORTED_SETS(SortedSetFamily::new),
    STREAMS(StreamFamily::new),
    GEO(GeoFamily::new),
    SORTING(SortFamily::new);

    @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
    private final Function<Script, Family> family;

    Topic(Function<Script, Family> family) {
        this.family = family;
    }

    /** Each command as many times as its weight. */
    List<Command> weightedCommands(Script script) {
        return family.apply(script).commands().stream()
                .flatMap(command -> Collections.nCopies(command.weight(), command).stream())
                .toList();
    }
}
