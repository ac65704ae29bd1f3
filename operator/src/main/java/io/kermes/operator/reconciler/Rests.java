package io.kermes.operator.reconciler;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Remembers the resources whose last pass found nothing to do. Their nodes must be asked often, but a pass takes a dozen
 * reads of the API server, so for a while a {@code T} stands in for it. To forget one costs only a pass.
 */
final class Rests<T> {
    private static final Duration SHORTEST = Duration.ofSeconds(10);
    private static final Duration LONGEST = Duration.ofMinutes(1);
    /** Rests grow with their number, so that all together cost five passes a second. */
    private static final Duration FOR_EACH = Duration.ofMillis(200);

    private final Map<String, Rest<T>> byUid = new HashMap<>();

    private record Rest<T>(Set<String> versions, Instant since, T kept) {}

    /** @param versions of all that must stay as it is */
    synchronized void begin(String uid, Set<String> versions, Instant now, T kept) {
        // Those of deleted resources.
        byUid.values().removeIf(rest -> hasLasted(rest, LONGEST, now));
        byUid.put(uid, new Rest<>(versions, now, kept));
    }

    /** Empty if a pass is due. */
    synchronized Optional<T> find(String uid, Set<String> versions, Instant now) {
        Duration length = Duration.ofMillis(
                Math.clamp(FOR_EACH.toMillis() * byUid.size(), SHORTEST.toMillis(), LONGEST.toMillis()));
        return Optional.ofNullable(byUid.get(uid))
                .filter(rest -> rest.versions().equals(versions) && !hasLasted(rest, length, now))
                .map(Rest::kept);
    }

    synchronized void end(String uid) {
        byUid.remove(uid);
    }

    private static boolean hasLasted(Rest<?> rest, Duration length, Instant now) {
        return Duration.between(rest.since(), now).abs().compareTo(length) >= 0;
    }
}
