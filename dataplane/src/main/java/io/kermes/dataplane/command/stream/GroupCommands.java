package io.kermes.dataplane.command.stream;

import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.stream.ConsumerGroup;
import io.kermes.dataplane.type.stream.StreamConsumer;
import io.kermes.dataplane.type.stream.StreamId;
import io.kermes.dataplane.type.stream.StreamValue;

/** Making and removing groups and consumers. */
@Family(Group.STREAM)
final class GroupCommands {
    private static final int FIRST_OPTION = 5;

    private record Options(boolean createsStream, long entriesRead) {}

    @Spec(
            name = "xgroup|create",
            arity = -5,
            since = "5.0.0",
            flags = {WRITE, DENYOOM},
            keys =
                    @Keys(
                            at = 2,
                            access = {RW, INSERT}),
            syntax = "key group <id | $> [MKSTREAM] [ENTRIESREAD entries-read]",
            summary = "Adds a group that will read the entries after an id.")
    void create(Call call) {
        Options options = options(call, true);
        StreamValue found =
                options.createsStream() ? Aggregates.edit(call, call.arg(2), StreamValue.class) : stream(call);
        if (call.argCount() > FIRST_OPTION + 3) {
            throw CommandError.badSubcommand(call);
        }
        StreamId id = call.arg(4).is("$") ? null : Ids.parse(call.arg(4));
        StreamValue stream = found != null ? found : call.db().create(call.arg(2), StreamValue.class);
        if (stream.group(call.arg(3)) != null) {
            throw new CommandError("BUSYGROUP Consumer Group name already exists");
        }
        stream.addGroup(call.arg(3), id == null ? stream.lastId() : id, options.entriesRead());
        changed(call, "xgroup-create");
        call.reply().ok();
    }

    @Spec(
            name = "xgroup|setid",
            arity = -5,
            since = "5.0.0",
            flags = WRITE,
            keys =
                    @Keys(
                            at = 2,
                            access = {RW, UPDATE}),
            syntax = "key group <id | $> [ENTRIESREAD entries-read]",
            summary = "Moves a group, so that it next reads the entries after an id.")
    void setId(Call call) {
        Options options = options(call, false);
        OpenGroup open = open(call);
        if (call.argCount() > FIRST_OPTION + 2) {
            throw CommandError.badSubcommand(call);
        }
        open.group()
                .moveTo(
                        call.arg(4).is("$") ? open.stream().lastId() : Ids.parseBound(call.arg(4)),
                        options.entriesRead());
        changed(call, "xgroup-setid");
        call.reply().ok();
    }

    @Spec(
            name = "xgroup|destroy",
            arity = 4,
            since = "5.0.0",
            flags = WRITE,
            keys =
                    @Keys(
                            at = 2,
                            access = {RW, DELETE}),
            syntax = "key group",
            summary = "Removes a group, with its consumers and pending entries.")
    void destroy(Call call) {
        StreamValue stream = stream(call);
        ConsumerGroup group = stream.group(call.arg(3));
        if (group != null) {
            stream.removeGroup(group);
            changed(call, "xgroup-destroy");
        }
        call.reply().integer(group != null);
    }

    @Spec(
            name = "xgroup|createconsumer",
            arity = 5,
            since = "6.2.0",
            flags = {WRITE, DENYOOM},
            keys =
                    @Keys(
                            at = 2,
                            access = {RW, INSERT}),
            syntax = "key group consumer",
            summary = "Adds a consumer to a group.")
    void createConsumer(Call call) {
        OpenGroup open = open(call);
        boolean isNew = open.group().consumer(call.arg(4)) == null;
        if (isNew) {
            open.addConsumer(call.arg(4));
        }
        call.reply().integer(isNew);
    }

    @Spec(
            name = "xgroup|delconsumer",
            arity = 5,
            since = "5.0.0",
            flags = WRITE,
            keys =
                    @Keys(
                            at = 2,
                            access = {RW, DELETE}),
            syntax = "key group consumer",
            summary = "Removes a consumer and its pending entries, and counts those.")
    void deleteConsumer(Call call) {
        ConsumerGroup group = open(call).group();
        StreamConsumer consumer = group.consumer(call.arg(4));
        call.reply().integer(consumer == null ? 0 : consumer.pendingCount());
        if (consumer != null) {
            group.removeConsumer(consumer);
            changed(call, "xgroup-delconsumer");
        }
    }

    private static Options options(Call call, boolean mayCreate) {
        boolean createsStream = false;
        long entriesRead = ConsumerGroup.UNKNOWN;
        int index = FIRST_OPTION;
        while (index < call.argCount()) {
            Slice word = call.arg(index++);
            if (mayCreate && word.is("mkstream")) {
                createsStream = true;
            } else if (word.is("entriesread") && index < call.argCount()) {
                entriesRead = call.longArg(index++);
                if (entriesRead < ConsumerGroup.UNKNOWN) {
                    throw CommandError.of("value for ENTRIESREAD must be positive or -1");
                }
            } else {
                throw CommandError.badSubcommand(call);
            }
        }
        return new Options(createsStream, entriesRead);
    }

    private static StreamValue stream(Call call) {
        StreamValue stream = Aggregates.edit(call, call.arg(2), StreamValue.class);
        if (stream == null) {
            throw CommandError.of(
                    "The XGROUP subcommand requires the key to exist. Note that for CREATE you may want to use the MKSTREAM option to create an empty stream automatically.");
        }
        return stream;
    }

    private static OpenGroup open(Call call) {
        return OpenGroup.ofSubcommand(call, stream(call));
    }

    private static void changed(Call call, String event) {
        call.changed(call.arg(2), EventClass.STREAM, event);
    }
}
