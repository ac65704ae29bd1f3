package io.kermes.e2e.chaos;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Compares what the lists hold with what their writers were told. */
final class Ledger {
    private Map<Operation, Round> lost = Map.of();
    private List<String> unexpected = List.of();

    /** The appends must have ended before the lists were read. */
    void audit(Round round, List<Operation> history, Map<String, List<String>> lists) {
        Map<String, Set<String>> held = new HashMap<>();
        var surplus = new ArrayList<String>();
        lists.forEach((key, values) -> values.forEach(value -> {
            if (!held.computeIfAbsent(key, _ -> new HashSet<>()).add(value)) {
                surplus.add(key + " holds " + value + " twice");
            }
        }));
        var missing = new LinkedHashMap<Operation, Round>();
        for (Operation operation : history) {
            boolean isHeld = held.getOrDefault(operation.key(), Set.of()).contains(operation.value());
            if (!isHeld && operation.is(Operation.Kind.RPUSH, Outcome.ACKNOWLEDGED)) {
                missing.put(operation, lost.getOrDefault(operation, round));
            } else if (isHeld && operation.is(Operation.Kind.RPUSH, Outcome.REFUSED)) {
                surplus.add("applied: " + operation);
            }
        }
        lost = missing;
        unexpected = surplus;
    }

    /** The acknowledged appends that the last audit missed, each with the round since which it has been missing. */
    Map<Operation, Round> lost() {
        return lost;
    }

    /** The appends that the last audit found twice, or found although they were refused. */
    List<String> unexpected() {
        return unexpected;
    }
}
