package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

final class RampTest {
    @Test
    void oneFastSliceIsNotFullSpeed() {
        int[] rates = {10, 95, 20, 30, 40, 50, 91, 100, 80, 100, 100, 100};
        var ramp = new Ramp(
                Duration.ZERO,
                IntStream.range(0, rates.length)
                        .mapToObj(i -> new Ramp.Slice(Duration.ofSeconds(i + 1), rates[i]))
                        .toList());

        assertThat(ramp.steadyRate()).isEqualTo(100);
        assertThat(ramp.nearSteady()).hasSeconds(7);
    }
}
