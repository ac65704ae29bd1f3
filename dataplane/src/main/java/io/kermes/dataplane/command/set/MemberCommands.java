package io.kermes.dataplane.command.set;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.DELETE;
import static io.kermes.dataplane.command.Access.INSERT;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.ScanOptions;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.set.SetValue;

/** The members of one set. */
@Family(Group.SET)
final class MemberCommands {
    @Spec(
            name = "sadd",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, DENYOOM, FAST},
            keys = @Keys(access = {RW, INSERT}),
            member = 2,
            syntax = "key member [member ...]",
            summary = "Adds members to a set, and gives how many were new.")
    void sadd(Call call) {
        SetValue set = Aggregates.editOrCreate(call, call.arg(1), SetValue.class);
        int added = 0;
        for (int index = 2; index < call.argCount(); index++) {
            added += set.add(call.arg(index)) ? 1 : 0;
        }
        if (added > 0) {
            call.changed(call.arg(1), EventClass.SET, "sadd");
        }
        call.reply().integer(added);
    }

    @Spec(
            name = "srem",
            arity = -3,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = @Keys(access = {RW, DELETE}),
            member = 2,
            syntax = "key member [member ...]",
            summary = "Removes members from a set, and gives how many were there.")
    void srem(Call call) {
        SetValue set = Sets.edit(call, 1);
        call.reply().integer(set == null ? 0 : Aggregates.removeEach(call, set, set::remove, EventClass.SET, "srem"));
    }

    @Spec(
            name = "smove",
            arity = 4,
            since = "1.0.0",
            flags = {WRITE, FAST},
            keys = {
                @Keys(access = {RW, ACCESS, DELETE}),
                @Keys(
                        at = 2,
                        access = {RW, INSERT})
            },
            syntax = "source destination member",
            summary = "Moves a member from one set to another.")
    void smove(Call call) {
        SetValue source = Sets.edit(call, 1);
        if (source == null) {
            call.reply().integer(0);
            return;
        }
        SetValue found = Sets.edit(call, 2);
        Slice member = call.arg(3);
        call.reply().integer(source.contains(member));
        if (!call.arg(1).contentEquals(call.arg(2)) && source.remove(member)) {
            Sets.reportRemoval(call, source, "srem");
            SetValue destination = found != null ? found : call.db().create(call.arg(2), SetValue.class);
            if (destination.add(member)) {
                call.changed(call.arg(2), EventClass.SET, "sadd");
            }
        }
    }

    @Spec(
            name = "scard",
            arity = 2,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            syntax = "key",
            summary = "Counts a set's members.")
    void scard(Call call) {
        SetValue set = Sets.read(call, 1);
        call.reply().integer(set == null ? 0 : set.size());
    }

    @Spec(
            name = "sismember",
            arity = 3,
            since = "1.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = RO),
            member = 2,
            syntax = "key member",
            summary = "Says whether a set has a member.")
    void sismember(Call call) {
        SetValue set = Sets.read(call, 1);
        call.reply().integer(set != null && set.contains(call.arg(2)));
    }

    @Spec(
            name = "smismember",
            arity = -3,
            since = "6.2.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            member = 2,
            syntax = "key member [member ...]",
            summary = "Says for each member whether a set has it.")
    void smismember(Call call) {
        SetValue set = Sets.read(call, 1);
        call.reply().array(call.argCount() - 2L);
        call.argsFrom(2).forEach(member -> call.reply().integer(set != null && set.contains(member)));
    }

    @Spec(
            name = "smembers",
            arity = 2,
            since = "1.0.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key",
            summary = "Gives all of a set's members.")
    void smembers(Call call) {
        Sets.replyMembers(call, Sets.read(call, 1));
    }

    @Spec(
            name = "sscan",
            arity = -3,
            since = "2.8.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key cursor [MATCH pattern] [COUNT count]",
            summary = "Lists some of a set's members, and gives the cursor from which to go on.")
    void sscan(Call call) {
        new ScanOptions(call, 2).reply(call, Sets.read(call, 1), member -> {
            call.reply().bulk(member);
            return 1;
        });
    }
}
