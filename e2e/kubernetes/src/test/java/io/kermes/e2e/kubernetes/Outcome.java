package io.kermes.e2e.kubernetes;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** What the recorder saw during a scenario, for each hash tag. */
record Outcome(List<String> hashTags, Map<String, Long> counts) {
    private static final Duration HANDOVER_PAUSE = Duration.ofSeconds(1);
    private static final Duration FAILOVER_PAUSE = Duration.ofSeconds(10);
    private static final Duration LAST_MOMENT = Duration.ofSeconds(1);

    /** The scenario ran to its end, so those after it can still run. */
    static final class TooSlow extends AssertionError {
        private static final long serialVersionUID = 1;

        TooSlow(String message) {
            super(message);
        }
    }

    void assertSeamless() {
        assertNothingLost();
        assertPausesUnder(HANDOVER_PAUSE);
    }

    void assertFailedOverInTime() {
        assertOnlyLastMomentLost();
        assertPausesUnder(FAILOVER_PAUSE);
    }

    void assertNothingLost() {
        assertOnlyLastMomentLost();
        assertThat(each("lost")).as("acknowledged writes that are lost").containsOnly(0L);
    }

    void assertOnlyLastMomentLost() {
        assertThat(each("missingKeys")).as("loaded keys that are missing").containsOnly(0L);
        assertThat(Collections.max(each("lostSpanMs")))
                .as("milliseconds from the first lost write to the last")
                .isLessThan(LAST_MOMENT.toMillis());
    }

    String summary() {
        return "longest pause %s ms, lost %s, unknown %s".formatted(each("pauseMs"), each("lost"), each("unknown"));
    }

    private void assertPausesUnder(Duration limit) {
        if (Collections.max(each("pauseMs")) >= limit.toMillis()) {
            throw new TooSlow("Writes paused for %d ms or more: %s".formatted(limit.toMillis(), summary()));
        }
    }

    private List<Long> each(String count) {
        return hashTags.stream().map(tag -> counts.get(tag + "." + count)).toList();
    }
}
