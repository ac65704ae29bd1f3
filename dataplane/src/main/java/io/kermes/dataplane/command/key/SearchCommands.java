package io.kermes.dataplane.command.key;

import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.ScanOptions;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.resp.Glob;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.Scans;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Finding keys without knowing their names. */
@Family(Group.GENERIC)
final class SearchCommands {
    @Spec(
            name = "keys",
            arity = 2,
            since = "1.0.0",
            flags = READONLY,
            categories = Category.DANGEROUS,
            syntax = "pattern",
            summary = "Lists every key that matches a pattern. Other clients wait meanwhile.")
    void keys(Call call) {
        long mark = call.reply().mark();
        KeyLister lister = new KeyLister(call.reply(), entry -> Glob.matches(call.arg(1), entry.key()));
        Scans.toEnd(cursor -> call.db().scan(cursor, lister));
        call.reply().arrayAt(mark, lister.count);
    }

    @Spec(
            name = "scan",
            arity = -2,
            since = "2.8.0",
            flags = READONLY,
            syntax = "cursor [MATCH pattern] [COUNT count] [TYPE type]",
            summary = "Lists some keys, and gives the cursor from which to go on.")
    void scan(Call call) {
        ScanOptions options = new ScanOptions(call, 1);
        options.parseOptions(call, 2);
        long mark = call.reply().mark();
        KeyLister lister =
                new KeyLister(call.reply(), entry -> options.accepts(entry.key()) && options.accepts(entry.type()));
        long next = options.run(cursor -> call.db().scan(cursor, lister));
        ScanOptions.finishReply(call.reply(), mark, next, lister.count);
    }

    @Spec(name = "randomkey", arity = 1, since = "1.0.0", flags = READONLY, summary = "Gives any one key.")
    void randomkey(Call call) {
        Entry entry = call.db().randomEntry();
        call.reply().bulkOrNil(entry == null ? null : entry.key());
    }

    private static final class KeyLister implements Consumer<Entry> {
        private final RespWriter reply;
        private final Predicate<Entry> wanted;
        private long count;

        KeyLister(RespWriter reply, Predicate<Entry> wanted) {
            this.reply = reply;
            this.wanted = wanted;
        }

        @Override
        public void accept(Entry entry) {
            if (wanted.test(entry)) {
                reply.bulk(entry.key());
                count++;
            }
        }
    }
}
