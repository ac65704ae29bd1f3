package io.kermes.dataplane.command.bitmap;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Access.VARIABLE_FLAGS;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.FAST;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.bitmap.BitField.Overflow;
import io.kermes.dataplane.config.Config;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;

/** Integers of any width, at any bit of a string. */
@Family(Group.BITMAP)
final class BitFieldCommands {
    private final Config config;

    private enum Verb {
        GET,
        SET,
        INCRBY
    }

    private record Operation(Verb verb, BitField field, long operand, Overflow overflow) {}

    BitFieldCommands(Config config) {
        this.config = config;
    }

    @Spec(
            name = "bitfield",
            arity = -2,
            since = "3.2.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {RW, ACCESS, UPDATE, VARIABLE_FLAGS}),
            syntax =
                    "key [GET encoding offset | SET encoding offset value | INCRBY encoding offset increment | OVERFLOW mode]",
            summary = "Reads, sets and adds to integers within a string; any number of them, in order.")
    void bitfield(Call call) {
        List<Operation> operations = parse(call);
        OptionalLong lastWritten = operations.stream()
                .filter(operation -> operation.verb() != Verb.GET)
                .mapToLong(operation -> operation.field().lastBit())
                .max();
        if (lastWritten.isEmpty()) {
            applyAll(call, Bitmaps.read(call), operations);
            return;
        }
        Bitmaps.Grown grown = Bitmaps.growToHold(call, lastWritten.getAsLong());
        if (applyAll(call, grown.string(), operations) || grown.wasShorter()) {
            call.changed(call.arg(1), EventClass.STRING, "setbit");
        }
    }

    @Spec(
            name = "bitfield_ro",
            arity = -2,
            since = "6.0.0",
            flags = {READONLY, FAST},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key [GET encoding offset [GET encoding offset ...]]",
            summary = "As BITFIELD, but only reads.")
    void bitfieldReadOnly(Call call) {
        List<Operation> operations = parse(call);
        if (operations.stream().anyMatch(operation -> operation.verb() != Verb.GET)) {
            throw CommandError.of("BITFIELD_RO only supports the GET subcommand");
        }
        applyAll(call, Bitmaps.read(call), operations);
    }

    /** Returns whether any bit changed. */
    private static boolean applyAll(Call call, Slice string, List<Operation> operations) {
        call.reply().array(operations.size());
        boolean changed = false;
        for (Operation operation : operations) {
            changed |= apply(call.reply(), string, operation);
        }
        return changed;
    }

    private static boolean apply(RespWriter reply, Slice string, Operation operation) {
        BitField field = operation.field();
        long old = field.get(string);
        OptionalLong result =
                switch (operation.verb()) {
                    case GET -> OptionalLong.of(old);
                    case SET -> field.fit(operation.operand(), operation.overflow());
                    case INCRBY -> field.add(old, operation.operand(), operation.overflow());
                };
        if (result.isEmpty()) {
            reply.nil();
            return false;
        }
        long value = result.getAsLong();
        reply.integer(operation.verb() == Verb.INCRBY ? value : old);
        if (value != old) {
            field.set(string, value);
        }
        return value != old;
    }

    private List<Operation> parse(Call call) {
        HeapBudget.requireRoomForWords(call);
        List<Operation> operations = new ArrayList<>();
        Overflow overflow = Overflow.WRAP;
        for (int index = 2; index < call.argCount(); ) {
            if (call.arg(index).is("overflow")) {
                overflow = Keywords.find(Overflow.class, call.optionArg(index + 1))
                        .orElseThrow(() -> CommandError.of("Invalid OVERFLOW type specified"));
                index += 2;
                continue;
            }
            Verb verb = Keywords.find(Verb.class, call.arg(index)).orElseThrow(CommandError::syntax);
            int end = index + (verb == Verb.GET ? 3 : 4);
            if (end > call.argCount()) {
                throw CommandError.syntax();
            }
            BitField field = BitField.parse(config, call.arg(index + 1), call.arg(index + 2));
            operations.add(new Operation(verb, field, verb == Verb.GET ? 0 : call.longArg(index + 3), overflow));
            index = end;
        }
        return operations;
    }
}
