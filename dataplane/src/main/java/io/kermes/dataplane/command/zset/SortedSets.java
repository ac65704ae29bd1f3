package io.kermes.dataplane.command.zset;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.zset.Scored;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Steps that the sorted set commands share. */
public final class SortedSets {
    private SortedSets() {}

    public static @Nullable SortedSetValue read(Call call, int keyIndex) {
        return Aggregates.read(call, call.arg(keyIndex), SortedSetValue.class);
    }

    static @Nullable SortedSetValue edit(Call call, int keyIndex) {
        return Aggregates.edit(call, call.arg(keyIndex), SortedSetValue.class);
    }

    static void reportRemoval(Call call, Slice key, SortedSetValue set, String event) {
        call.changed(key, EventClass.ZSET, event);
        Aggregates.deleteIfEmpty(call, key, set);
    }

    static void replyScore(RespWriter reply, double score) {
        if (Double.isNaN(score)) {
            reply.nil();
        } else {
            reply.floating(score);
        }
    }

    /** Starts an array of elements, and returns what writes each. With scores, they are pairs in RESP3 only. */
    static Consumer<Scored> replyElements(RespWriter reply, long count, boolean withScores) {
        return replyElements(reply, count, withScores, reply.isResp3());
    }

    static Consumer<Scored> replyElements(RespWriter reply, long count, boolean withScores, boolean asPairs) {
        reply.array(withScores && !asPairs ? 2 * count : count);
        return element -> {
            if (withScores && asPairs) {
                reply.array(2);
            }
            reply.bulk(element.member());
            if (withScores) {
                reply.floating(element.score());
            }
        };
    }
}
