package io.kermes.dataplane.command.zset;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.command.Spec;
import java.util.EnumSet;
import java.util.Set;

/** Adding members, and changing their scores. */
@Family(Group.SORTED_SET)
final class AddCommands {
    @Spec(
            name = "zadd",
            arity = -4,
            since = "1.2.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, UPDATE}),
            member = -1,
            syntax = "key [NX | XX] [GT | LT] [CH] [INCR] score member [score member ...]",
            summary = "Adds members to a sorted set, or gives them new scores.")
    void zadd(Call call) {
        Set<AddOption> options = EnumSet.noneOf(AddOption.class);
        int first = Keywords.collect(call, 2, AddOption.class, options);
        check(options, call.argCount() - first);
        for (int index = first + 2; index < call.argCount(); index += 2) {
            call.doubleArg(index);
        }
        add(call, options, first);
    }

    @Spec(
            name = "zincrby",
            arity = 4,
            since = "1.2.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, ACCESS, UPDATE}),
            member = -1,
            syntax = "key increment member",
            summary = "Adds to a member's score. A missing member counts as 0.")
    void zincrby(Call call) {
        add(call, EnumSet.of(AddOption.INCR), 2);
    }

    /** Every score but the first has been checked. */
    private static void add(Call call, Set<AddOption> options, int first) {
        double score = call.doubleArg(first);
        Addition addition = new Addition(call, options);
        double result = addition.add(call.arg(first + 1), score);
        for (int index = first + 2; index < call.argCount(); index += 2) {
            addition.add(call.arg(index + 1), call.doubleArg(index));
        }
        long count = addition.finish();
        if (options.contains(AddOption.INCR)) {
            SortedSets.replyScore(call.reply(), result);
        } else {
            call.reply().integer(count);
        }
    }

    private static void check(Set<AddOption> options, int words) {
        if (words == 0 || words % 2 != 0) {
            throw CommandError.syntax();
        }
        boolean onlyNew = options.contains(AddOption.NX);
        boolean greater = options.contains(AddOption.GT);
        boolean less = options.contains(AddOption.LT);
        if (onlyNew && options.contains(AddOption.XX)) {
            throw CommandError.of("XX and NX options at the same time are not compatible");
        }
        if ((greater && less) || (onlyNew && (greater || less))) {
            throw CommandError.of("GT, LT, and/or NX options at the same time are not compatible");
        }
        if (options.contains(AddOption.INCR) && words > 2) {
            throw CommandError.of("INCR option supports a single increment-element pair");
        }
    }
}
