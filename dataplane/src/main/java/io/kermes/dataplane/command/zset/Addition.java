package io.kermes.dataplane.command.zset;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One command's additions to the sorted set at its first key, under ZADD's options. */
public final class Addition {
    private final Call call;
    private final Set<AddOption> options;
    private @Nullable SortedSetValue set;
    private long added;
    private long updated;

    public Addition(Call call, Set<AddOption> options) {
        this.call = call;
        this.options = options;
        this.set = SortedSets.edit(call, 1);
    }

    /** Returns the member's score afterwards, or NaN if an option ruled the change out. */
    public double add(Slice member, double given) {
        double old = set == null ? Double.NaN : set.score(member);
        boolean isNew = Double.isNaN(old);
        if (options.contains(isNew ? AddOption.XX : AddOption.NX)) {
            return Double.NaN;
        }
        double score = options.contains(AddOption.INCR) && !isNew ? old + given : given;
        if (Double.isNaN(score)) {
            throw CommandError.of("resulting score is not a number (NaN)");
        }
        if ((options.contains(AddOption.GT) && score <= old) || (options.contains(AddOption.LT) && score >= old)) {
            return Double.NaN;
        }
        if (score != old) {
            if (set == null) {
                set = call.db().create(call.arg(1), SortedSetValue.class);
            }
            set.put(member, score);
            added += isNew ? 1 : 0;
            updated += isNew ? 0 : 1;
        }
        return score;
    }

    /** Reports the change, and returns the number that ZADD replies with. */
    public long finish() {
        if (added + updated > 0) {
            call.changed(call.arg(1), EventClass.ZSET, options.contains(AddOption.INCR) ? "zincr" : "zadd");
        }
        return options.contains(AddOption.CH) ? added + updated : added;
    }
}
