package io.kermes.e2e.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;

final class CpuTimeTest {
    @Test
    void countsTheChildrenThatHaveEnded() {
        CpuTime time = CpuTime.parse("7 (a) b) S 1 7 7 0 -1 0 9 9 9 9 100 20 3 4 20 0 1", Duration.ZERO);

        assertThat(time.user()).hasMillis(1030);
        assertThat(time.kernel()).hasMillis(240);
    }
}
