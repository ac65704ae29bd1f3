package io.kermes.dataplane.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

final class HistogramTest {
    private final Histogram histogram = new Histogram();

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.1, 50, 99, 99.9, 100})
    void percentileIsAtMostSevenPercentTooHigh(double percentile) {
        SplittableRandom random = new SplittableRandom(1);
        long[] nanos = LongStream.generate(() -> random.nextLong(1L << random.nextInt(36)))
                .limit(10_000)
                .sorted()
                .toArray();
        LongStream.of(nanos).forEach(histogram::add);

        long exact = nanos[Math.max((int) Math.ceil(nanos.length * (percentile / 100)), 1) - 1];
        assertThat(histogram.nanosAt(percentile)).isBetween(exact, exact + exact * 7 / 100);
    }

    @Test
    void countsAddUpByPowersOfTwo() {
        LongStream.of(-1, 1023, 1024, 5000, 8191, Long.MAX_VALUE).forEach(histogram::add);

        assertThat(histogram.cumulativeCounts())
                .containsExactly(
                        Map.entry(1024L, 2L), Map.entry(2048L, 3L), Map.entry(8192L, 5L), Map.entry(1L << 36, 6L));
    }
}
