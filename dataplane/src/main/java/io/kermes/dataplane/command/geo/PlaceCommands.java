package io.kermes.dataplane.command.geo;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.RW;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.command.zset.AddOption;
import io.kermes.dataplane.command.zset.Addition;
import io.kermes.dataplane.command.zset.SortedSets;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Adding places, and asking about them by name. */
@Family(Group.GEO)
final class PlaceCommands {
    private static final Set<AddOption> ADD_OPTIONS = Set.of(AddOption.NX, AddOption.XX, AddOption.CH);

    @Spec(
            name = "geoadd",
            arity = -5,
            since = "3.2.0",
            flags = {WRITE, DENYOOM},
            keys = @Keys(access = {RW, UPDATE}),
            syntax = "key [NX | XX] [CH] longitude latitude member [longitude latitude member ...]",
            summary = "Adds named places to a sorted set, or moves them.")
    void geoadd(Call call) {
        Set<AddOption> options = EnumSet.noneOf(AddOption.class);
        int first = Keywords.collect(call, 2, AddOption.class, options);
        int words = call.argCount() - first;
        if (words == 0
                || words % 3 != 0
                || !ADD_OPTIONS.containsAll(options)
                || options.containsAll(Set.of(AddOption.NX, AddOption.XX))) {
            throw CommandError.syntax();
        }
        for (int index = first; index < call.argCount(); index += 3) {
            Point.parse(call, index);
        }
        Addition addition = new Addition(call, options);
        for (int index = first; index < call.argCount(); index += 3) {
            addition.add(call.arg(index + 2), Point.parse(call, index).score());
        }
        call.reply().integer(addition.finish());
    }

    @Spec(
            name = "geopos",
            arity = -2,
            since = "3.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key [member [member ...]]",
            summary = "Gives places' longitudes and latitudes.")
    void geopos(Call call) {
        replyForEach(call, point -> point.reply(call.reply()), call.reply()::nilArray);
    }

    @Spec(
            name = "geohash",
            arity = -2,
            since = "3.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key [member [member ...]]",
            summary = "Gives places' standard geohash strings.")
    void geohash(Call call) {
        replyForEach(call, point -> call.reply().bulk(point.geohash()), call.reply()::nil);
    }

    @Spec(
            name = "geodist",
            arity = -4,
            since = "3.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key member1 member2 [M | KM | FT | MI]",
            summary = "Gives the distance between two places.")
    void geodist(Call call) {
        if (call.argCount() > 5) {
            throw CommandError.syntax();
        }
        LengthUnit unit = call.argCount() == 5 ? LengthUnit.parse(call.arg(4)) : LengthUnit.M;
        SortedSetValue places = SortedSets.read(call, 1);
        Point from = find(places, call.arg(2));
        Point to = find(places, call.arg(3));
        if (from == null || to == null) {
            call.reply().nil();
        } else {
            call.reply().bulk(unit.format(from.metersTo(to)));
        }
    }

    static @Nullable Point find(@Nullable SortedSetValue places, Slice name) {
        double score = places == null ? Double.NaN : places.score(name);
        return Double.isNaN(score) ? null : Point.ofScore(score);
    }

    private static void replyForEach(Call call, Consumer<Point> found, Runnable missing) {
        SortedSetValue places = SortedSets.read(call, 1);
        call.reply().array(call.argCount() - 2L);
        call.argsFrom(2).forEach(name -> Optional.ofNullable(find(places, name)).ifPresentOrElse(found, missing));
    }
}
