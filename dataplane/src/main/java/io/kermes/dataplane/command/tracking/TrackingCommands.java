package io.kermes.dataplane.command.tracking;

import static io.kermes.dataplane.command.Flag.LOADING;
import static io.kermes.dataplane.command.Flag.NOSCRIPT;
import static io.kermes.dataplane.command.Flag.STALE;

import io.kermes.dataplane.command.Call;
import io.kermes.dataplane.command.Clients;
import io.kermes.dataplane.command.CommandError;
import io.kermes.dataplane.command.Family;
import io.kermes.dataplane.command.Group;
import io.kermes.dataplane.command.Spec;
import io.kermes.dataplane.memory.Slice;
import io.kermes.dataplane.resp.RespWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The CLIENT subcommands of client-side caching. */
@Family(Group.CONNECTION)
final class TrackingCommands {
    private final Clients clients;
    private final Invalidator invalidator;

    TrackingCommands(Clients clients, Invalidator invalidator) {
        this.clients = clients;
        this.invalidator = invalidator;
    }

    @Spec(
            name = "client|tracking",
            arity = -3,
            since = "6.0.0",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax =
                    "<ON | OFF> [REDIRECT client-id] [PREFIX prefix [PREFIX prefix ...]] [BCAST] [OPTIN] [OPTOUT] [NOLOOP]",
            summary = "Asks to be told when keys that this connection may have cached change.")
    void tracking(Call call) {
        List<Slice> prefixes = new ArrayList<>();
        Options options = Options.parse(call, clients, prefixes);
        if (call.arg(2).is("on")) {
            invalidator.start(call.client(), options, prefixes);
        } else if (call.arg(2).is("off")) {
            invalidator.stop(call.client());
        } else {
            throw CommandError.syntax();
        }
        call.reply().ok();
    }

    @Spec(
            name = "client|caching",
            arity = 3,
            since = "6.0.0",
            flags = {NOSCRIPT, LOADING, STALE},
            syntax = "<YES | NO>",
            summary = "Says whether to track the keys that the next command reads.")
    void caching(Call call) {
        Tracker tracker = Tracker.of(call.client());
        if (tracker == null) {
            throw CommandError.of(
                    "CLIENT CACHING can be called only when the client is in tracking mode with OPTIN or OPTOUT mode enabled");
        }
        boolean yes = call.arg(2).is("yes");
        if (!yes && !call.arg(2).is("no")) {
            throw CommandError.syntax();
        }
        if (yes ? !tracker.options().optIn() : !tracker.options().optOut()) {
            throw CommandError.of("CLIENT CACHING %s is only valid when tracking is enabled in %s mode."
                    .formatted(yes ? "YES" : "NO", yes ? "OPTIN" : "OPTOUT"));
        }
        tracker.giveCaching();
        call.reply().ok();
    }

    @Spec(
            name = "client|getredir",
            arity = 2,
            since = "6.0.0",
            flags = {NOSCRIPT, LOADING, STALE},
            summary = "Gives the client that gets this connection's invalidations: 0 for itself, -1 with tracking off.")
    void getRedir(Call call) {
        call.reply().integer(call.client().trackingRedirectId());
    }

    @Spec(
            name = "client|trackinginfo",
            arity = 2,
            since = "6.2.0",
            flags = {NOSCRIPT, LOADING, STALE},
            summary = "Describes this connection's tracking.")
    void trackingInfo(Call call) {
        Tracker tracker = Tracker.of(call.client());
        List<String> flags = tracker == null ? List.of("off") : tracker.flags();
        Set<String> prefixes = tracker == null ? Set.of() : tracker.prefixes;
        RespWriter reply = call.reply();
        reply.map(3);
        reply.field("flags").set(flags.size());
        flags.forEach(reply::bulk);
        reply.field("redirect").integer(call.client().trackingRedirectId());
        reply.field("prefixes").array(prefixes.size());
        prefixes.forEach(reply::bulk);
    }
}
