package io.kermes.dataplane.command.hash;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Flag.READONLY;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.RandomPicks;
import io.kermes.dataplane.command.ScanOptions;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.type.hash.Field;
import io.kermes.dataplane.type.hash.HashValue;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** Reading fields without knowing their names. */
@Family(Group.HASH)
final class ListingCommands {
    @Spec(
            name = "hgetall",
            arity = 2,
            since = "2.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives all of a hash's fields and values.")
    void hgetall(Call call) {
        replyAll(call, call.reply()::map, field -> write(call, field, true));
    }

    @Spec(
            name = "hkeys",
            arity = 2,
            since = "2.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives the names of a hash's fields.")
    void hkeys(Call call) {
        replyAll(call, call.reply()::array, field -> call.reply().bulk(field.name()));
    }

    @Spec(
            name = "hvals",
            arity = 2,
            since = "2.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives the values of a hash's fields.")
    void hvals(Call call) {
        replyAll(call, call.reply()::array, field -> call.reply().bulk(field.value()));
    }

    @Spec(
            name = "hscan",
            arity = -3,
            since = "2.8.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key cursor [MATCH pattern] [COUNT count] [NOVALUES]",
            summary = "Lists some of a hash's fields, and gives the cursor from which to go on.")
    void hscan(Call call) {
        ScanOptions options = new ScanOptions(call, 2);
        options.reply(call, Hashes.read(call), field -> write(call, field, options.wantsValues()));
    }

    @Spec(
            name = "hrandfield",
            arity = -2,
            since = "6.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key [count [WITHVALUES]]",
            summary = "Gives random fields of a hash. With a negative count they may repeat.")
    void hrandfield(Call call) {
        if (call.argCount() == 2) {
            HashValue hash = Hashes.read(call);
            call.reply().bulkOrNil(hash == null ? null : hash.random().name());
            return;
        }
        long count = RandomPicks.countBefore(call, "withvalues");
        RandomPicks<Field> picks = new RandomPicks<>(call, Hashes.read(call), count);
        boolean withValues = call.argCount() == 4;
        boolean asPairs = withValues && call.reply().isResp3();
        call.reply().array(withValues && !asPairs ? 2 * picks.count() : picks.count());
        picks.forEach(field -> {
            if (asPairs) {
                call.reply().array(2);
            }
            write(call, field, withValues);
        });
    }

    private static void replyAll(Call call, LongConsumer header, Consumer<Field> writer) {
        HashValue hash = Hashes.read(call);
        header.accept(hash == null ? 0 : hash.size());
        if (hash != null) {
            hash.forEach(writer);
        }
    }

    /** Returns how many words that took. */
    private static int write(Call call, Field field, boolean withValue) {
        call.reply().bulk(field.name());
        if (withValue) {
            call.reply().bulk(field.value());
        }
        return withValue ? 2 : 1;
    }
}
