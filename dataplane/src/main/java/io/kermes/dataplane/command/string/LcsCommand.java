package io.kermes.dataplane.command.string;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.CommandSettings;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.string.CommonSubsequence.Run;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.ValueType;
import java.util.List;

/** Comparing two strings. */
@Family(Group.STRING)
final class LcsCommand {
    private final Config config;

    private record Options(boolean length, boolean indexes, long minRunLength, boolean runLengths) {}

    LcsCommand(Config config) {
        this.config = config;
    }

    @Spec(
            name = "lcs",
            arity = -3,
            since = "7.0.0",
            flags = READONLY,
            keys =
                    @Keys(
                            last = 1,
                            access = {RO, ACCESS}),
            syntax = "key1 key2 [LEN] [IDX] [MINMATCHLEN min-match-len] [WITHMATCHLEN]",
            summary = "Gives the longest common subsequence of two strings, its length, or where it lies.")
    void lcs(Call call) {
        Slice first = stringOrEmpty(call, 1);
        Slice second = stringOrEmpty(call, 2);
        Options options = parseOptions(call);
        if (CommonSubsequence.tableBytes(first, second) > CommandSettings.maxBulkBytes(config)) {
            throw CommandError.of("Insufficient memory, transient memory for LCS exceeds proto-max-bulk-len");
        }
        CommonSubsequence common = new CommonSubsequence(first, second, call.scratch());
        if (options.indexes()) {
            replyRuns(call.reply(), common, options);
        } else if (options.length()) {
            call.reply().integer(common.length());
        } else {
            StringBuilder text = new StringBuilder();
            common.runs()
                    .reversed()
                    .forEach(run -> text.append(first, run.firstStart(), run.firstStart() + run.length()));
            call.reply().bulk(text.toString());
        }
    }

    private static Slice stringOrEmpty(Call call, int index) {
        Entry entry = call.db().read(call.arg(index));
        if (entry != null && entry.type() != ValueType.STRING) {
            throw CommandError.of("The specified keys must contain string values");
        }
        return entry == null ? new Slice() : entry.string();
    }

    private static Options parseOptions(Call call) {
        boolean length = false;
        boolean indexes = false;
        boolean runLengths = false;
        long minRunLength = 0;
        for (int index = 3; index < call.argCount(); index++) {
            Slice option = call.arg(index);
            if (option.is("len")) {
                length = true;
            } else if (option.is("idx")) {
                indexes = true;
            } else if (option.is("withmatchlen")) {
                runLengths = true;
            } else if (option.is("minmatchlen")) {
                minRunLength = Call.toLong(call.optionArg(++index));
            } else {
                throw CommandError.syntax();
            }
        }
        if (length && indexes) {
            throw CommandError.of("If you want both the length and indexes, please just use IDX.");
        }
        return new Options(length, indexes, minRunLength, runLengths);
    }

    private static void replyRuns(RespWriter reply, CommonSubsequence common, Options options) {
        List<Run> runs = common.runs().stream()
                .filter(run -> run.length() >= options.minRunLength())
                .toList();
        reply.map(2);
        reply.bulk("matches");
        reply.array(runs.size());
        for (Run run : runs) {
            reply.array(options.runLengths() ? 3 : 2);
            for (int start : new int[] {run.firstStart(), run.secondStart()}) {
                reply.array(2);
                reply.integer(start);
                reply.integer(start + run.length() - 1L);
            }
            if (options.runLengths()) {
                reply.integer(run.length());
            }
        }
        reply.bulk("len");
        reply.integer(common.length());
    }
}
