package io.kermes.dataplane.command.bitmap;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.OW;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.HeapBudget;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.string.Strings;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Objects;
import java.util.function.LongBinaryOperator;

/** Combining strings bit by bit. */
@Family(Group.BITMAP)
final class BitOpCommand {
    private static final ValueLayout.OfLong WORD = ValueLayout.JAVA_LONG_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    @Spec(
            name = "bitop",
            arity = -4,
            since = "2.6.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(
                        at = 2,
                        access = {OW, UPDATE}),
                @Keys(
                        at = 3,
                        last = -1,
                        access = {RO, ACCESS})
            },
            syntax = "<AND | OR | XOR | NOT> destkey key [key ...]",
            summary = "Stores the bitwise combination of strings, the shorter padded with zeros.")
    void bitop(Call call) {
        LongBinaryOperator operation = parseOperation(call);
        HeapBudget.requireRoomForWords(call);
        List<Slice> sources = call.argsFrom(3)
                .map(key -> Objects.requireNonNullElseGet(Strings.read(call, key), Slice::new))
                .toList();
        int length = sources.stream().mapToInt(Slice::length).max().orElseThrow();
        Slice destination = call.arg(2);
        if (length > 0) {
            Slice words = call.scratch().allocate(Math.ceilDiv(length, Long.BYTES) * Long.BYTES);
            MemorySegment result = words.asSegment().fill((byte) (call.arg(1).is("and") ? -1 : 0));
            sources.forEach(source -> combine(result, source, operation));
            call.db().putString(destination, words.subSequence(0, length), Entry.NEVER);
            call.changed(destination, EventClass.STRING, "set");
        } else if (call.db().remove(destination)) {
            call.changed(destination, EventClass.GENERIC, "del");
        }
        call.reply().integer(length);
    }

    private static void combine(MemorySegment result, Slice source, LongBinaryOperator operation) {
        for (int offset = 0; offset < result.byteSize(); offset += Long.BYTES) {
            long word = offset < source.length() ? source.wordAt(offset) : 0;
            result.set(WORD, offset, operation.applyAsLong(result.get(WORD, offset), word));
        }
    }

    private static LongBinaryOperator parseOperation(Call call) {
        Slice name = call.arg(1);
        if (name.is("and")) {
            return (left, right) -> left & right;
        }
        if (name.is("or")) {
            return (left, right) -> left | right;
        }
        if (name.is("xor")) {
            return (left, right) -> left ^ right;
        }
        if (!name.is("not")) {
            throw CommandError.syntax();
        }
        if (call.argCount() != 4) {
            throw CommandError.of("BITOP NOT must be called with a single source key.");
        }
        return (_, only) -> ~only;
    }
}
