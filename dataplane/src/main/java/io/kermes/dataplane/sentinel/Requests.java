package io.kermes.dataplane.sentinel;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.LateReply;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.sentinel.protocol.ReplicaSet;
import io.kermes.dataplane.sentinel.protocol.Sentinel;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** What the SENTINEL subcommands share. */
final class Requests {
    static final String NOT_SAVED = "ERR Failed to save config. Check server logs.";

    private static final int MAX_WORD_BYTES = 4096;
    private static final int MAX_WORDS = 2048;

    private Requests() {}

    static String word(Call call, int index) {
        if (call.arg(index).length() > MAX_WORD_BYTES) {
            throw CommandError.of("an argument to a sentinel may have at most " + MAX_WORD_BYTES + " bytes");
        }
        return call.arg(index).toString();
    }

    static List<String> wordsFrom(Call call, int first) {
        if (call.argCount() > MAX_WORDS) {
            throw CommandError.of("a request to a sentinel may have at most " + MAX_WORDS + " words");
        }
        return IntStream.range(first, call.argCount())
                .mapToObj(index -> word(call, index))
                .toList();
    }

    /** The one that the first argument names. */
    static ReplicaSet setOf(Sentinel sentinel, Call call) {
        ReplicaSet set = sentinel.named(word(call, 2));
        if (set == null) {
            throw CommandError.of("No such master with that name");
        }
        return set;
    }

    static void okOnceSaved(Sentinel sentinel, Call call) {
        replyOnceSaved(sentinel, call, RespWriter::ok);
    }

    static void replyOnceSaved(Sentinel sentinel, Call call, Consumer<RespWriter> answer) {
        LateReply reply = new LateReply(call.client());
        sentinel.ledger().save(worked -> reply.send(worked ? answer : out -> out.error(NOT_SAVED)));
    }

    static void writeMap(RespWriter reply, Map<String, String> fields) {
        reply.map(fields.size());
        fields.forEach((name, value) -> reply.field(name).bulk(value));
    }
}
