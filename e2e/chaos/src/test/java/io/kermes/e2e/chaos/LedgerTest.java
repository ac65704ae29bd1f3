package io.kermes.e2e.chaos;

import static io.kermes.e2e.chaos.Outcome.ACKNOWLEDGED;
import static io.kermes.e2e.chaos.Outcome.REFUSED;
import static io.kermes.e2e.chaos.Outcome.UNKNOWN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

final class LedgerTest {
    private final List<Round> rounds = Round.schedule(1, 2);
    private final Ledger ledger = new Ledger();

    @Test
    void onlyAnAcknowledgedAppendCanBeLost() {
        Operation gone = append("2", ACKNOWLEDGED);
        var history = List.of(
                append("1", ACKNOWLEDGED), gone, append("3", UNKNOWN), append("4", UNKNOWN), append("5", REFUSED));

        ledger.audit(rounds.getFirst(), history, Map.of("list", List.of("1", "4")));

        assertThat(ledger.lost()).containsOnlyKeys(gone);
        assertThat(ledger.unexpected()).isEmpty();
    }

    @Test
    void lossBelongsToTheRoundThatFirstMissedIt() {
        var history = List.of(append("1", ACKNOWLEDGED), append("2", ACKNOWLEDGED));

        ledger.audit(rounds.getFirst(), history, Map.of("list", List.of("1")));
        ledger.audit(rounds.getLast(), history, Map.of("list", List.of()));

        assertThat(ledger.lost())
                .isEqualTo(Map.of(history.getLast(), rounds.getFirst(), history.getFirst(), rounds.getLast()));
    }

    @Test
    void refusedOrRepeatedAppendIsUnexpected() {
        var history = List.of(append("1", ACKNOWLEDGED), append("2", REFUSED));

        ledger.audit(rounds.getFirst(), history, Map.of("list", List.of("1", "1", "2")));

        assertThat(ledger.unexpected()).containsExactly("list holds 1 twice", "applied: " + history.getLast());
    }

    private static Operation append(String value, Outcome outcome) {
        return new Operation(0, Operation.Kind.RPUSH, "list", value, 0, 1, outcome, "");
    }
}
