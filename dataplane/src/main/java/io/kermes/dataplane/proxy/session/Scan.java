package io.kermes.dataplane.proxy.session;

import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.proxy.fleet.Fleet;
import io.kermes.dataplane.resp.Arguments;
import io.kermes.dataplane.resp.Integers;
import io.kermes.dataplane.resp.RespWriter;
import java.util.List;

/**
 * SCAN over one shard after another. From its high bits down, the cursor holds the shard's own cursor, part of the
 * fleet's fingerprint, and the shard's number. Any proxy can continue it. If keys have changed their servers since, the
 * scan starts over: SCAN may repeat keys, but must miss none.
 */
final class Scan {
    private static final int SHARD_BITS = Integer.numberOfTrailingZeros(Fleet.MAX_SHARDS);
    private static final int STAMP_BITS = 12;
    private static final int OWN_BITS = SHARD_BITS + STAMP_BITS;

    private final Session session;
    private final Fleet fleet;
    private final List<Integer> shards;
    private final int stamp;

    Scan(Session session) {
        this.session = session;
        this.fleet = session.site.fleet;
        this.shards = Scatter.shardsOf(fleet);
        // Never 0, so that only the end of the scan has that cursor.
        this.stamp = 1 + Math.floorMod(fleet.fingerprint(), (1 << STAMP_BITS) - 1);
    }

    void step(Arguments words) {
        long cursor = Integers.parse(words.get(1), -1);
        if (cursor < 0) {
            throw CommandError.of("invalid cursor");
        }
        boolean continues =
                (cursor >>> SHARD_BITS) % (1 << STAMP_BITS) == stamp && cursor % Fleet.MAX_SHARDS < shards.size();
        int shard = continues ? (int) (cursor % Fleet.MAX_SHARDS) : 0;

        RespWriter command = new RespWriter(session.site.spares.take());
        command.array(words.count());
        command.bulk(words.get(0));
        command.bulk(continues ? cursor >>> OWN_BITS : 0);
        words.listFrom(2).forEach(command::bulk);

        Request request = session.pipeline.compose(shards.get(shard), command.buffer());
        request.receiver = reply -> answer(reply, shard, session.reply());
        session.pipeline.submit(request);
        session.pipeline.seal();
    }

    private void answer(Slice reply, int shard, RespWriter out) {
        if (reply.byteAt(0) != '*') {
            out.buffer().put(reply);
            return;
        }
        int digits = reply.indexOf('\n', reply.indexOf('\n', 0) + 1) + 1;
        int keys = reply.indexOf('\n', digits) + 1;
        long within = Integers.parse(reply.subSequence(digits, keys - 2), -1);
        if (within >>> (Long.SIZE - 1 - OWN_BITS) != 0) {
            out.error("ERR A server's cursor is too long for the proxy's");
            return;
        }
        int next = within == 0 ? shard + 1 : shard;
        out.array(2);
        out.bulk(next == shards.size() ? 0 : within << OWN_BITS | (long) stamp << SHARD_BITS | next);
        out.buffer().put(reply.subSequence(keys, reply.length()));
    }
}
