package io.kermes.dataplane.command.geo;

import static io.kermes.dataplane.command.Access.ACCESS;
import static io.kermes.dataplane.command.Access.OW;
import static io.kermes.dataplane.command.Access.RO;
import static io.kermes.dataplane.command.Access.UPDATE;
import static io.kermes.dataplane.command.Flag.DENYOOM;
import static io.kermes.dataplane.command.Flag.READONLY;
import static io.kermes.dataplane.command.Flag.WRITE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Keys;
import io.kermes.dataplane.command.Spec;

/** Finding the places near a point. */
@Family(Group.GEO)
final class SearchCommands {
    private static final String RADIUS_OPTIONS =
            " radius <M | KM | FT | MI> [WITHCOORD] [WITHDIST] [WITHHASH] [COUNT count [ANY]] [ASC | DESC]";
    private static final String STORE_OPTIONS = " [STORE key | STOREDIST key]";
    private static final String AREA =
            " <FROMMEMBER member | FROMLONLAT longitude latitude> <BYRADIUS radius <M | KM | FT | MI> | BYBOX width height <M | KM | FT | MI>> [ASC | DESC] [COUNT count [ANY]]";

    @Spec(
            name = "geosearch",
            arity = -7,
            since = "6.2.0",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key" + AREA + " [WITHCOORD] [WITHDIST] [WITHHASH]",
            summary = "Gives the places within a circle or a box.")
    void geosearch(Call call) {
        Search.run(SearchRequest.parseSearch(call, false));
    }

    @Spec(
            name = "geosearchstore",
            arity = -8,
            since = "6.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {OW, UPDATE}),
                @Keys(
                        at = 2,
                        access = {RO, ACCESS})
            },
            syntax = "destination source" + AREA + " [STOREDIST]",
            summary = "Stores what GEOSEARCH would give.")
    void geosearchstore(Call call) {
        Search.run(SearchRequest.parseSearch(call, true));
    }

    @Spec(
            name = "georadius",
            arity = -6,
            since = "3.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {RO, ACCESS}),
                @Keys(
                        at = 6,
                        after = "store",
                        access = {OW, UPDATE}),
                @Keys(
                        at = 6,
                        after = "storedist",
                        access = {OW, UPDATE})
            },
            syntax = "key longitude latitude" + RADIUS_OPTIONS + STORE_OPTIONS,
            summary = "The older form of GEOSEARCH and GEOSEARCHSTORE, around a point.")
    void georadius(Call call) {
        Search.run(SearchRequest.parseRadius(call, false));
    }

    @Spec(
            name = "georadius_ro",
            arity = -6,
            since = "3.2.10",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key longitude latitude" + RADIUS_OPTIONS,
            summary = "As GEORADIUS, but cannot store.")
    void georadiusReadOnly(Call call) {
        georadius(call);
    }

    @Spec(
            name = "georadiusbymember",
            arity = -5,
            since = "3.2.0",
            flags = {WRITE, DENYOOM},
            keys = {
                @Keys(access = {RO, ACCESS}),
                @Keys(
                        at = 5,
                        after = "store",
                        access = {OW, UPDATE}),
                @Keys(
                        at = 5,
                        after = "storedist",
                        access = {OW, UPDATE})
            },
            syntax = "key member" + RADIUS_OPTIONS + STORE_OPTIONS,
            summary = "The older form of GEOSEARCH and GEOSEARCHSTORE, around a place.")
    void georadiusbymember(Call call) {
        Search.run(SearchRequest.parseRadius(call, true));
    }

    @Spec(
            name = "georadiusbymember_ro",
            arity = -5,
            since = "3.2.10",
            flags = READONLY,
            keys = @Keys(access = {RO, ACCESS}),
            syntax = "key member" + RADIUS_OPTIONS,
            summary = "As GEORADIUSBYMEMBER, but cannot store.")
    void georadiusbymemberReadOnly(Call call) {
        georadiusbymember(call);
    }
}
