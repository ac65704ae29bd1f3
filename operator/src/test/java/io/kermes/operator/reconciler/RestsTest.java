package io.kermes.operator.reconciler;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RestsTest {
    private static final Instant START = Instant.EPOCH;
    private static final Set<String> VERSIONS = Set.of("pod@1");

    private final Rests<String> rests = new Rests<>();

    @Test
    void anyChangedObjectCallsForAPass() {
        rests.begin("0", VERSIONS, START, "kept");

        assertThat(rests.find("0", VERSIONS, START)).contains("kept");
        assertThat(rests.find("0", Set.of("pod@2"), START)).isEmpty();
        assertThat(rests.find("0", Set.of("pod@1", "other@1"), START)).isEmpty();
    }

    @Test
    void restsGrowWithTheirNumberFromTenSecondsToAMinute() {
        assertLength(1, 10);
        assertLength(50, 10);
        assertLength(200, 40);
        assertLength(1000, 60);
    }

    private void assertLength(int resources, int seconds) {
        IntStream.range(0, resources).forEach(uid -> rests.begin(Integer.toString(uid), VERSIONS, START, "kept"));
        assertThat(rests.find("0", VERSIONS, START.plusSeconds(seconds - 1))).isPresent();
        assertThat(rests.find("0", VERSIONS, START.plusSeconds(seconds))).isEmpty();
    }
}
