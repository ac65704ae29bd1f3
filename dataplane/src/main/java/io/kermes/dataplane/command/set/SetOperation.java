package io.kermes.dataplane.command.set;

import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Scans;
import io.kermes.dataplane.type.set.SetValue;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The ways to combine sets. A missing key is null among the operands, and counts as empty. */
enum SetOperation {
    INTERSECTION {
        @Override
        void apply(List<@Nullable SetValue> operands, SetValue result) {
            intersect(operands, Long.MAX_VALUE, result::add);
        }
    },
    UNION {
        @Override
        void apply(List<@Nullable SetValue> operands, SetValue result) {
            present(operands).forEach(set -> set.forEach(result::add));
        }
    },
    DIFFERENCE {
        @Override
        void apply(List<@Nullable SetValue> operands, SetValue result) {
            SetValue first = operands.getFirst();
            if (first == null) {
                return;
            }
            // Each other set is either asked about the first's members or walked, whichever is less work.
            List<SetValue> others = present(operands.subList(1, operands.size()));
            List<SetValue> larger =
                    others.stream().filter(set -> set.size() >= first.size()).toList();
            first.forEach(member -> {
                if (larger.stream().noneMatch(set -> set.contains(member))) {
                    result.add(member);
                }
            });
            others.stream().filter(set -> set.size() < first.size()).forEach(set -> set.forEach(result::remove));
        }
    };

    abstract void apply(List<@Nullable SetValue> operands, SetValue result);

    /** Walks the smallest set, and stops soon after the limit. Returns how many members it found. */
    static long intersect(List<@Nullable SetValue> operands, long limit, Consumer<Slice> visitor) {
        List<SetValue> sets = new ArrayList<>(present(operands));
        if (sets.size() < operands.size()) {
            return 0;
        }
        sets.sort(Comparator.comparingLong(SetValue::size));
        SetValue smallest = sets.removeFirst();
        long[] found = {0};
        Consumer<Slice> visitIfCommon = member -> {
            if (sets.stream().allMatch(set -> set.contains(member))) {
                visitor.accept(member);
                found[0]++;
            }
        };
        Scans.toEndOrUntil(() -> found[0] >= limit, cursor -> smallest.scan(cursor, visitIfCommon));
        return Math.min(found[0], limit);
    }

    private static List<SetValue> present(List<@Nullable SetValue> operands) {
        List<SetValue> sets = new ArrayList<>();
        for (SetValue set : operands) {
            if (set != null) {
                sets.add(set);
            }
        }
        return sets;
    }
}
