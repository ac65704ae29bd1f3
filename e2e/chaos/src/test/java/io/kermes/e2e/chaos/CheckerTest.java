package io.kermes.e2e.chaos;

import static io.kermes.e2e.chaos.Outcome.ACKNOWLEDGED;
import static io.kermes.e2e.chaos.Outcome.REFUSED;
import static io.kermes.e2e.chaos.Outcome.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import io.kermes.e2e.harness.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

final class CheckerTest {
    @Test
    void unknownWriteCountsOnlyIfReadAndEndsWithItsFirstRead() {
        Operation seen = at(10, Operation.Kind.SET, "1", UNKNOWN);
        Operation unseen = at(20, Operation.Kind.SET, "2", UNKNOWN);
        Operation first = at(30, Operation.Kind.GET, "1", ACKNOWLEDGED);
        Operation second = at(40, Operation.Kind.GET, "1", ACKNOWLEDGED);

        assertThat(Checker.evidence(List.of(seen, unseen, second, first)))
                .containsExactly(seen.endingAt(first.endMicros()), second, first);
    }

    @Test
    void refusedWriteDoesNotExcuseItsRead() {
        Operation read = at(20, Operation.Kind.GET, "1", ACKNOWLEDGED);

        assertThat(Checker.evidence(List.of(at(10, Operation.Kind.SET, "1", REFUSED), read)))
                .containsExactly(read);
    }

    @Test
    void failedReadSaysNothing() {
        assertThat(Checker.evidence(List.of(at(10, Operation.Kind.GET, Operation.NIL, UNKNOWN))))
                .isEmpty();
    }

    @Test
    void onlyAnErrorThatPromisesNoEffectIsARefusal() {
        assertThat(Outcome.of(Reply.error("NOREPLICAS The command was not applied")))
                .isEqualTo(REFUSED);
        assertThat(Outcome.of(Reply.error("UNCERTAIN No majority"))).isEqualTo(UNKNOWN);
        assertThat(Outcome.of(Reply.error("ERR anything else"))).isEqualTo(UNKNOWN);
        assertThat(Outcome.of(Reply.NULL_BULK)).isEqualTo(ACKNOWLEDGED);
    }

    private static Operation at(long micros, Operation.Kind kind, String value, Outcome outcome) {
        return new Operation(0, kind, "register", value, micros, micros + 1, outcome, "");
    }
}
