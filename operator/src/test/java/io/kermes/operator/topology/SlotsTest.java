package io.kermes.operator.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlotsTest {
    @ParameterizedTest
    @ValueSource(strings = {"", "0", "16383", "0-16383", "0-99,512,1000-1001"})
    void textSurvivesARoundTrip(String text) {
        assertThat(Slots.parse(text)).hasToString(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"16384", "5-4", "-1", "1-", "1,,2", "a", "99999999999"})
    void badRangeIsRefused(String text) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Slots.parse(text))
                .withMessageContaining("not a slot range");
    }

    @Test
    void endsAreCountedAcrossGaps() {
        Slots slots = Slots.parse("0-1,10,20-21");

        assertThat(slots.lowest(3)).hasToString("0-1,10");
        assertThat(slots.highest(3)).hasToString("10,20-21");
        assertThat(slots.lowest(9)).isEqualTo(slots);
        assertThat(slots.highest(9)).isEqualTo(slots);
        assertThat(slots.highest(0)).isEqualTo(Slots.NONE);
    }
}
