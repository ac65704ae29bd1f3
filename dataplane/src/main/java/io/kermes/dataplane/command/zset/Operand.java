package io.kermes.dataplane.command.zset;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.Aggregate;
import io.kermes.dataplane.type.Scans;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.set.SetValue;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.List;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** One input of a combination: a sorted set, a set whose members score 1, or nothing. */
final class Operand {
    private final @Nullable Aggregate value;
    double weight = 1;

    private Operand(@Nullable Aggregate value) {
        this.value = value;
    }

    /** Reads {@code numkeys key [key ...]}. */
    static List<Operand> parseAll(Call call, int keyCountIndex) {
        long keyCount = call.longArg(keyCountIndex);
        if (keyCount < 1) {
            throw CommandError.of(
                    "at least 1 input key is needed for '" + call.command().name() + "' command");
        }
        if (keyCount >= call.argCount() - keyCountIndex) {
            throw CommandError.syntax();
        }
        HeapBudget.requireRoomForWords(call);
        return call.argsFrom(keyCountIndex + 1)
                .limit(keyCount)
                .map(key -> of(call.db().read(key)))
                .toList();
    }

    long size() {
        return value == null ? 0 : value.size();
    }

    /** NaN if it is no member. */
    double score(Slice member) {
        return switch (value) {
            case SortedSetValue sorted -> sorted.score(member);
            case SetValue set when set.contains(member) -> 1;
            case null, default -> Double.NaN;
        };
    }

    /** As {@link Members#scan}. */
    long scan(long cursor, ObjDoubleConsumer<Slice> visitor) {
        return switch (value) {
            case SortedSetValue sorted ->
                sorted.scan(cursor, element -> visitor.accept(element.member(), element.score()));
            case SetValue set -> set.scan(cursor, member -> visitor.accept(member, 1));
            case null, default -> 0;
        };
    }

    void forEach(ObjDoubleConsumer<Slice> visitor) {
        Scans.toEnd(cursor -> scan(cursor, visitor));
    }

    private static Operand of(@Nullable Entry entry) {
        if (entry != null && entry.type() != ValueType.ZSET && entry.type() != ValueType.SET) {
            throw CommandError.wrongType();
        }
        return new Operand(entry == null ? null : entry.aggregate());
    }
}
