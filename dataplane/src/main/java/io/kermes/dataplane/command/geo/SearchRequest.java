package io.kermes.dataplane.command.geo;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Flag;
import io.kermes.dataplane.command.Keywords;
import io.kermes.dataplane.command.zset.SortedSets;
import io.kermes.dataplane.type.zset.SortedSetValue;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The words of GEOSEARCH, GEORADIUS and their kin. */
final class SearchRequest {
    static final int NO_DESTINATION = 0;

    /** The options that stand alone. */
    enum Option {
        WITHDIST,
        WITHHASH,
        WITHCOORD,
        ANY,
        ASC,
        DESC
    }

    final Call call;
    final @Nullable SortedSetValue places;
    final Set<Option> options = EnumSet.noneOf(Option.class);
    /** Null only if the key is missing. */
    @Nullable
    Point center;

    @Nullable
    Shape shape;

    long limit = Long.MAX_VALUE;
    int destinationIndex = NO_DESTINATION;
    boolean storesDistances;

    private boolean fromMember;
    private boolean fromPoint;

    private SearchRequest(Call call, int keyIndex) {
        this.call = call;
        this.places = SortedSets.read(call, keyIndex);
    }

    /** GEORADIUS, or with a member for its center GEORADIUSBYMEMBER. */
    static SearchRequest parseRadius(Call call, boolean byMember) {
        SearchRequest request = new SearchRequest(call, 1);
        int index = request.parseCenter(2, byMember);
        // Around a member of a missing key, Redis does not look at the radius.
        request.shape = request.center == null ? new Shape.Circle(0, LengthUnit.M) : Shape.parseCircle(call, index);
        for (index += 2; index < call.argCount(); ) {
            index = request.parseRadiusOption(index);
        }
        return request.checked("STORE option in GEORADIUS");
    }

    static SearchRequest parseSearch(Call call, boolean stores) {
        SearchRequest request = new SearchRequest(call, stores ? 2 : 1);
        request.destinationIndex = stores ? 1 : NO_DESTINATION;
        for (int index = stores ? 3 : 2; index < call.argCount(); ) {
            index = request.parseSearchOption(index);
        }
        return request.checked("GEOSEARCHSTORE");
    }

    int detailCount() {
        return (int) Stream.of(Option.WITHDIST, Option.WITHHASH, Option.WITHCOORD)
                .filter(options::contains)
                .count();
    }

    private SearchRequest checked(String storingName) {
        if (destinationIndex != NO_DESTINATION && detailCount() > 0) {
            throw CommandError.of(storingName + " is not compatible with WITHDIST, WITHHASH and WITHCOORD options");
        }
        if (!fromMember && !fromPoint) {
            throw CommandError.of("exactly one of FROMMEMBER or FROMLONLAT can be specified for " + call.arg(0));
        }
        if (shape == null) {
            throw CommandError.of("exactly one of BYRADIUS and BYBOX can be specified for " + call.arg(0));
        }
        if (options.contains(Option.ANY) && limit == Long.MAX_VALUE) {
            throw CommandError.of("the ANY argument requires COUNT argument");
        }
        return this;
    }

    // Each of these returns the index after what it read.

    private int parseCenter(int index, boolean isMember) {
        fromMember = isMember;
        fromPoint = !isMember;
        center = isMember ? PlaceCommands.find(places, call.arg(index)) : Point.parse(call, index);
        if (center == null && places != null) {
            throw CommandError.of("could not decode requested zset member");
        }
        return index + (isMember ? 1 : 2);
    }

    private int parseRadiusOption(int index) {
        if (call.command().has(Flag.WRITE) && (is(index, "store", 1) || is(index, "storedist", 1))) {
            destinationIndex = index + 1;
            storesDistances = call.arg(index).is("storedist");
            return index + 2;
        }
        return parseCommonOption(index);
    }

    private int parseSearchOption(int index) {
        if ((is(index, "frommember", 1) && !fromPoint) || (is(index, "fromlonlat", 2) && !fromMember)) {
            return parseCenter(index + 1, call.arg(index).is("frommember"));
        }
        if (is(index, "byradius", 2) && !(shape instanceof Shape.Box)) {
            shape = Shape.parseCircle(call, index + 1);
            return index + 3;
        }
        if (is(index, "bybox", 3) && !(shape instanceof Shape.Circle)) {
            shape = Shape.parseBox(call, index + 1);
            return index + 4;
        }
        if (is(index, "storedist", 0) && destinationIndex != NO_DESTINATION) {
            storesDistances = true;
            return index + 1;
        }
        return parseCommonOption(index);
    }

    private int parseCommonOption(int index) {
        if (is(index, "count", 1)) {
            limit = Math.min(call.longArg(index + 1), Long.MAX_VALUE - 1);
            if (limit <= 0) {
                throw CommandError.of("COUNT must be > 0");
            }
            return index + 2;
        }
        Option option = Keywords.find(Option.class, call.arg(index)).orElseThrow(CommandError::syntax);
        if (option == Option.ASC) {
            options.remove(Option.DESC);
        }
        options.add(option);
        return index + 1;
    }

    private boolean is(int index, String keyword, int values) {
        return call.arg(index).is(keyword) && index + values < call.argCount();
    }
}
