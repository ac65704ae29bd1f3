package io.kermes.dataplane.command.zset;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.type.Scans;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjDoubleConsumer;

/** The words of ZUNION, ZINTER or ZDIFF, and the work that they ask for. */
final class Combination {
    enum Kind {
        UNION,
        INTERSECTION,
        DIFFERENCE
    }

    private enum Aggregation {
        SUM,
        MIN,
        MAX;

        double apply(double soFar, double next) {
            return switch (this) {
                case SUM -> orZero(soFar + next);
                case MIN -> next < soFar ? next : soFar;
                case MAX -> next > soFar ? next : soFar;
            };
        }
    }

    private final Kind kind;
    private final List<Operand> operands;
    private Aggregation aggregation = Aggregation.SUM;
    private boolean withScores;

    Combination(Call call, int keyCountIndex, Kind kind) {
        this.kind = kind;
        this.operands = Operand.parseAll(call, keyCountIndex);
        for (int index = keyCountIndex + 1 + operands.size(); index < call.argCount(); ) {
            index = parseOption(call, index);
        }
    }

    /** Walks the smallest operand, and stops soon after the limit. */
    static long countCommon(List<Operand> operands, long limit) {
        List<Operand> bySize = smallestFirst(operands);
        long[] found = {0};
        ObjDoubleConsumer<Slice> countIfCommon = (member, _) -> {
            if (bySize.stream().noneMatch(other -> Double.isNaN(other.score(member)))) {
                found[0]++;
            }
        };
        Scans.toEndOrUntil(() -> found[0] >= limit, cursor -> bySize.getFirst().scan(cursor, countIfCommon));
        return Math.min(found[0], limit);
    }

    boolean withScores() {
        return withScores;
    }

    void computeInto(SortedSetValue result) {
        switch (kind) {
            case UNION -> smallestFirst(operands).forEach(operand -> addTo(result, operand));
            case INTERSECTION -> intersect(smallestFirst(operands), result);
            case DIFFERENCE -> subtract(operands.getFirst(), operands.subList(1, operands.size()), result);
        }
    }

    private void addTo(SortedSetValue result, Operand operand) {
        operand.forEach((member, score) -> {
            double soFar = result.score(member);
            double weighted = orZero(score * operand.weight);
            result.put(member, Double.isNaN(soFar) ? weighted : aggregation.apply(soFar, weighted));
        });
    }

    private void intersect(List<Operand> bySize, SortedSetValue result) {
        Operand smallest = bySize.getFirst();
        smallest.forEach((member, first) -> {
            double combined = orZero(first * smallest.weight);
            for (Operand other : bySize.subList(1, bySize.size())) {
                double score = other.score(member);
                if (Double.isNaN(score)) {
                    return;
                }
                combined = aggregation.apply(combined, score * other.weight);
            }
            result.put(member, combined);
        });
    }

    /** Each other operand is either asked about the first's members or walked, whichever is less work. */
    private static void subtract(Operand first, List<Operand> others, SortedSetValue result) {
        List<Operand> larger =
                others.stream().filter(other -> other.size() >= first.size()).toList();
        first.forEach((member, score) -> {
            if (larger.stream().allMatch(other -> Double.isNaN(other.score(member)))) {
                result.put(member, score);
            }
        });
        others.stream()
                .filter(other -> other.size() < first.size())
                .forEach(other -> other.forEach((member, _) -> result.remove(member)));
    }

    private int parseOption(Call call, int index) {
        Slice option = call.arg(index);
        boolean weighs = kind != Kind.DIFFERENCE;
        if (weighs && option.is("weights") && index + operands.size() < call.argCount()) {
            for (int i = 0; i < operands.size(); i++) {
                operands.get(i).weight = Doubles.parse(call.arg(index + 1 + i));
                if (Double.isNaN(operands.get(i).weight)) {
                    throw CommandError.of("weight value is not a float");
                }
            }
            return index + 1 + operands.size();
        }
        if (weighs && option.is("aggregate")) {
            aggregation =
                    Keywords.find(Aggregation.class, call.optionArg(index + 1)).orElseThrow(CommandError::syntax);
            return index + 2;
        }
        if (!option.is("withscores") || call.command().has(Flag.WRITE)) {
            throw CommandError.syntax();
        }
        withScores = true;
        return index + 1;
    }

    /** Also the order in which Redis adds scores up, which decides how a sum is rounded. */
    private static List<Operand> smallestFirst(List<Operand> operands) {
        return operands.stream().sorted(Comparator.comparingLong(Operand::size)).toList();
    }

    /** Infinity times zero, or plus its opposite, counts as zero. */
    private static double orZero(double score) {
        return Double.isNaN(score) ? 0 : score;
    }
}
