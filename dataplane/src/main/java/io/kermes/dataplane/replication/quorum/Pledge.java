package io.kermes.dataplane.replication.quorum;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a copy keeps in a file of its own.
 *
 * @param wasEnrolled whether it has ever had a roster, so that it must not found another unasked
 * @param syncs whether it confirms only what its AOF has synced
 * @param stoppedAt its last change, if it stopped in good order and has confirmed nothing since
 */
public record Pledge(
        String incarnation,
        Ballot promised,
        boolean wasEnrolled,
        boolean syncs,
        @Nullable Rank stoppedAt) {
    /** @throws IllegalArgumentException if it is malformed */
    public static Pledge parse(String text) {
        String[] words = Texts.split(text.strip(), "\\s+", 10);
        Pledge pledge = new Pledge(
                Texts.name(words[1]),
                Ballot.parse(words[3]),
                Texts.flag(words[5]),
                Texts.flag(words[7]),
                words[9].equals(Texts.NONE) ? null : Rank.parse(words[9]));
        if (!pledge.toString().equals(text)) {
            throw new IllegalArgumentException("it is not as a server writes it");
        }
        return pledge;
    }

    @Override
    public String toString() {
        return "incarnation %s\npromised %s\nwas-enrolled %s\nsyncs %s\nstopped-at %s\n"
                .formatted(incarnation, promised, wasEnrolled, syncs, Objects.toString(stoppedAt, Texts.NONE));
    }
}
