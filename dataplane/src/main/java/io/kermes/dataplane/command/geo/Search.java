package io.kermes.dataplane.command.geo;

import io.kermes.dataplane.command.Aggregates;
import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.geo.SearchRequest.Option;
import io.kermes.dataplane.keyspace.Draft;
import io.kermes.dataplane.keyspace.EventClass;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import io.kermes.dataplane.type.zset.Cut;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.Objects;
import java.util.function.Consumer;

/** Finds the places within a shape. The matches are kept in a sorted set of their own, off the heap, in reply order. */
final class Search {
    private static final int VISITED_PER_STEP = 256;

    private final SearchRequest request;
    private final SortedSetValue places;
    private final Point center;
    private final Shape shape;
    private final SortedSetValue matches;

    private Search(SearchRequest request, SortedSetValue places, SortedSetValue matches) {
        this.request = request;
        this.places = places;
        this.center = Objects.requireNonNull(request.center);
        this.shape = Objects.requireNonNull(request.shape);
        this.matches = matches;
    }

    static void run(SearchRequest request) {
        Call call = request.call;
        boolean stores = request.destinationIndex != SearchRequest.NO_DESTINATION;
        try (Draft<SortedSetValue> matches = call.keyspace().draft(SortedSetValue.class);
                Draft<SortedSetValue> stored = call.keyspace().draft(SortedSetValue.class)) {
            long mark = call.reply().mark();
            long count = 0;
            if (request.places != null) {
                Search search = new Search(request, request.places, matches.value());
                count = search.visit(stores ? name -> search.store(name, stored.value()) : search::reply);
            }
            if (stores) {
                String event = call.command().name().startsWith("geosearch") ? "geosearchstore" : "georadiusstore";
                Aggregates.store(call, call.arg(request.destinationIndex), stored, EventClass.ZSET, event);
            } else {
                call.reply().arrayAt(mark, count);
            }
        }
    }

    /** Returns how many names it gave. */
    private long visit(Consumer<Slice> visitor) {
        boolean any = request.options.contains(Option.ANY);
        boolean descending = request.options.contains(Option.DESC);
        boolean byDistance =
                descending || request.options.contains(Option.ASC) || (request.limit != Long.MAX_VALUE && !any);
        for (Cover.ScoreRange range : Cover.of(center, shape)) {
            gather(range, any ? request.limit : Long.MAX_VALUE, byDistance);
        }
        long count = Math.min(matches.size(), request.limit);
        matches.visit(
                descending ? matches.size() - count : 0, count, descending, match -> visitor.accept(match.member()));
        return count;
    }

    private void gather(Cover.ScoreRange range, long enough, boolean byDistance) {
        long end = places.countBelow(Cut.atScore(range.to(), false));
        for (long rank = places.countBelow(Cut.atScore(range.from(), false));
                rank < end && matches.size() < enough;
                rank += VISITED_PER_STEP) {
            places.visit(rank, Math.min(end - rank, VISITED_PER_STEP), false, place -> {
                Point point = Point.ofScore(place.score());
                if (matches.size() < enough && shape.contains(center, point)) {
                    matches.put(place.member(), byDistance ? center.metersTo(point) : place.score());
                }
            });
        }
    }

    private void store(Slice name, SortedSetValue destination) {
        double score = places.score(name);
        destination.put(
                name, request.storesDistances ? center.metersTo(Point.ofScore(score)) / shape.unit().meters : score);
    }

    private void reply(Slice name) {
        RespWriter reply = request.call.reply();
        double score = places.score(name);
        Point point = Point.ofScore(score);
        if (request.detailCount() > 0) {
            reply.array(request.detailCount() + 1L);
        }
        reply.bulk(name);
        if (request.options.contains(Option.WITHDIST)) {
            reply.bulk(shape.unit().format(center.metersTo(point)));
        }
        if (request.options.contains(Option.WITHHASH)) {
            reply.integer((long) score);
        }
        if (request.options.contains(Option.WITHCOORD)) {
            point.reply(reply);
        }
    }
}
