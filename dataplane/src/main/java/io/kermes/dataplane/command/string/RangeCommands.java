package io.kermes.dataplane.command.string;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import org.jspecify.annotations.Nullable;

/** Parts of strings. */
@Family(Group.STRING)
final class RangeCommands {
    private final Config config;

    RangeCommands(Config config) {
        this.config = config;
    }

    @Spec(
            name = "strlen",
            arity = 2,
            since = "2.2.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            syntax = "key",
            summary = "Gives a string's length in bytes.")
    void strlen(Call call) {
        Slice value = Strings.read(call, call.arg(1));
        call.reply().integer(value == null ? 0 : value.length());
    }

    @Spec(
            name = "getrange",
            arity = 4,
            since = "2.4.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key start end",
            summary = "Gives part of a string. Negative offsets count from its end.")
    void getrange(Call call) {
        long start = call.longArg(2);
        long end = call.longArg(3);
        Slice value = Strings.read(call, call.arg(1));
        int length = value == null ? 0 : value.length();
        long first = Math.max(start < 0 ? length + start : start, 0);
        long last = Math.min(Math.max(end < 0 ? length + end : end, 0), length - 1L);
        if (value == null || first > last || (start < 0 && start > end && end < 0)) {
            call.reply().bulk("");
        } else {
            call.reply().bulk(value.subSequence((int) first, (int) last + 1));
        }
    }

    @Spec(
            name = "substr",
            arity = 4,
            since = "1.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key start end",
            summary = "The old name of GETRANGE.")
    void substr(Call call) {
        getrange(call);
    }

    @Spec(
            name = "append",
            arity = 3,
            since = "2.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            syntax = "key value",
            summary = "Adds to the end of a string, and gives its new length.")
    void append(Call call) {
        Entry entry = Strings.edit(call, call.arg(1));
        write(call, entry, entry == null ? 0 : entry.string().length(), call.arg(2), "append");
    }

    @Spec(
            name = "setrange",
            arity = 4,
            since = "2.2.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key offset value",
            summary = "Overwrites part of a string, padding it with zero bytes if it is too short.")
    void setrange(Call call) {
        long offset = call.longArg(2);
        if (offset < 0) {
            throw CommandError.of("offset is out of range");
        }
        Entry entry = Strings.edit(call, call.arg(1));
        if (call.arg(3).isEmpty()) {
            call.reply().integer(entry == null ? 0 : entry.string().length());
        } else {
            write(call, entry, offset, call.arg(3), "setrange");
        }
    }

    private void write(Call call, @Nullable Entry found, long offset, Slice bytes, String event) {
        int end = Strings.checkedEnd(config, offset, bytes.length());
        Entry entry = found != null ? found : call.db().putString(call.arg(1), bytes.subSequence(0, 0), Entry.NEVER);
        Slice value = call.db().growString(entry, end);
        value.write((int) offset, bytes);
        call.changed(call.arg(1), EventClass.STRING, event);
        call.reply().integer(value.length());
    }
}
