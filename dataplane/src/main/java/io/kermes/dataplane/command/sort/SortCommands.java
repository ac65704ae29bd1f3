package io.kermes.dataplane.command.sort;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.OW;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Category;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.IndexRange;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Origin;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.Entry;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Scratch;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.Doubles;
import io.kermes.dataplane.type.ValueType;
import io.kermes.dataplane.type.list.End;
import io.kermes.dataplane.type.list.ListValue;
import io.kermes.dataplane.type.set.SetValue;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Ordering the elements of a list, a set or a sorted set. */
@Family(Group.GENERIC)
final class SortCommands {
    private static final String OPTIONS =
            "key [BY pattern] [LIMIT offset count] [GET pattern [GET pattern ...]] [ASC | DESC] [ALPHA]";

    private final Scratch names = new Scratch();

    @Spec(
            name = "sort",
            arity = -2,
            since = "1.0.0",
            flags = {WRITE, DENYOOM},
            categories = {Category.SET, Category.SORTEDSET, Category.LIST, Category.DANGEROUS},
            keys = {
                @Keys(access = {RO, ACCESS}),
                @Keys(
                        at = 2,
                        after = "store",
                        access = {OW, UPDATE})
            },
            syntax = OPTIONS + " [STORE destination]",
            summary =
                    "Gives or stores a collection's elements in order, by their own values or by those of other keys.")
    void sort(Call call) {
        SortOptions options = new SortOptions(call);
        Entry entry = call.db().read(call.arg(1));
        try (Sorter sorter = new Sorter(call.keyspace())) {
            if (entry != null) {
                fill(call, options, entry, sorter);
            }
            IndexRange window = options.window(sorter.size());
            if (options.destinationIndex == SortOptions.NO_DESTINATION) {
                call.allowStopping();
                call.reply().array(window.count() * Math.max(options.gets.size(), 1));
                sorter.visit(
                        window, options.descending, element -> output(call, options, element, call.reply()::bulkOrNil));
            } else {
                store(call, options, sorter, window);
            }
        }
    }

    @Spec(
            name = "sort_ro",
            arity = -2,
            since = "7.0.0",
            flags = {READONLY, Flag.MOVABLEKEYS},
            categories = {Category.SET, Category.SORTEDSET, Category.LIST, Category.DANGEROUS},
            keys = @Keys(access = {RO, ACCESS}),
            syntax = OPTIONS,
            summary = "As SORT, but cannot store.")
    void sortReadOnly(Call call) {
        sort(call);
    }

    private void fill(Call call, SortOptions options, Entry entry, Sorter sorter) {
        // A set's own order differs from one server to the next, so it must not reach stored data.
        if (options.keepsOrder
                && entry.type() == ValueType.SET
                && (options.destinationIndex != SortOptions.NO_DESTINATION || call.origin() == Origin.SCRIPT)) {
            options.keepsOrder = false;
            options.alphabetical = true;
            options.by = null;
        }
        Consumer<Slice> add = element -> add(call, options, sorter, element);
        switch (entry.type() == ValueType.STRING ? null : entry.aggregate()) {
            case ListValue list ->
                Stream.generate(list.walkFrom(End.LEFT)::next)
                        .takeWhile(Objects::nonNull)
                        .forEach(add);
            case SetValue set -> set.forEach(add);
            case SortedSetValue sorted -> sorted.forEach(element -> add.accept(element.member()));
            case null, default -> throw CommandError.wrongType();
        }
    }

    private void add(Call call, SortOptions options, Sorter sorter, Slice element) {
        if (options.keepsOrder) {
            sorter.add(0, null, element);
            return;
        }
        Slice weight = options.by == null ? element : options.by.lookUp(call.db(), element, names);
        if (options.alphabetical) {
            sorter.add(0, weight, element);
            return;
        }
        double number = weight == null || weight.isEmpty() ? 0 : Doubles.parse(weight);
        if (Double.isNaN(number)) {
            throw CommandError.of("One or more scores can't be converted into double");
        }
        sorter.add(number, element, element);
    }

    private void store(Call call, SortOptions options, Sorter sorter, IndexRange window) {
        try (Draft<ListValue> result = call.keyspace().draft(ListValue.class)) {
            sorter.visit(
                    window,
                    options.descending,
                    element -> output(
                            call,
                            options,
                            element,
                            value -> result.value().push(End.RIGHT, value == null ? new Slice() : value)));
            Aggregates.store(call, call.arg(options.destinationIndex), result, EventClass.LIST, "sortstore");
        }
    }

    private void output(Call call, SortOptions options, Slice element, Consumer<@Nullable Slice> sink) {
        if (options.gets.isEmpty()) {
            sink.accept(element);
        }
        options.gets.forEach(pattern -> sink.accept(pattern.lookUp(call.db(), element, names)));
    }
}
